import { beforeAll, describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { lacks } from '../support/runtimes.js'
import { check, type Report } from './harness.js'
import { basicRunners, defaultTabs } from './registered.js'
import { describeDecline, describeDifference, shownShare, withVerdict } from './report.js'
import { curlRunner } from './runners/curl.js'
import { allCases } from './sets.js'
import { systemCurlRunner } from './system-curl.js'

const allRunners = [...(await basicRunners()), systemCurlRunner]

const rows = allCases()

describe.skipIf(lacks(curlRunner.runtime))('the hard cases', () => {
  const runners = allRunners.filter(({ runtime }) => !lacks(runtime))
  let report: Report
  beforeAll(async () => {
    report = await check(rows, { convert, runners })
  })

  test('are all sent by curl', () => {
    expect(report.unsent).toEqual([])
  })

  test('have at least 96% of their default tabs shown', () => {
    expect(shownShare(defaultTabs(report))).toBeGreaterThanOrEqual(0.96)
  })

  for (const runner of allRunners) {
    describe.skipIf(!runners.includes(runner))(runner.target, () => {
      const tabs = () => report.tabs.filter(({ target }) => target === runner.target)

      test('sends what curl sends', () => {
        expect(withVerdict(tabs(), 'same')).not.toHaveLength(0)
        expect(withVerdict(tabs(), 'differs').map(describeDifference).join('\n')).toBe('')
      })

      test('is left out only as unsupported', () => {
        const cause = runner === systemCurlRunner ? 'curl-version' : 'unsupported-by-target'
        const declines = withVerdict(tabs(), 'declined').map(describeDecline)
        expect(declines.filter((text) => !text.includes(cause))).toEqual([])
      })
    })
  }
})
