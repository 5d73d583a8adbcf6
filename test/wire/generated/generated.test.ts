import { beforeAll, describe, expect, test } from 'vitest'
import { defaultTargets } from '../../../src/targets/index.js'
import { newestCurl } from '../../support/curls.js'
import { lacks } from '../../support/runtimes.js'
import type { Report } from '../harness.js'
import { anHour, isolatedCheck } from '../isolated-check.js'
import { defaultTabs, runnerFor } from '../registered.js'
import { describeDifference, shownShare, withVerdict } from '../report.js'
import { systemCurlRunner } from '../system-curl.js'
import { missedRejections } from './property.js'

const runners = [...(await Promise.all(defaultTargets.map(runnerFor))), systemCurlRunner]

// An older curl rejects much that the newest takes, so it cannot judge these.
describe.skipIf(lacks(newestCurl))('commands generated from the option table', () => {
  let report: Report
  beforeAll(async () => {
    const targets = runners.map(({ target }) => target)
    report = await isolatedCheck(targets, 'generated')
  }, anHour)

  test('get an error where curl rejects them', async () => {
    expect(report.unsent).not.toHaveLength(0)
    expect(await missedRejections(report)).toEqual([])
  })

  test('mostly have their default tabs shown', () => {
    expect(shownShare(defaultTabs(report))).toBeGreaterThan(0.7)
  })

  for (const { target, runtime } of runners) {
    test.skipIf(lacks(runtime))(`are sent by ${target} as by the newest curl`, () => {
      const tabs = report.tabs.filter((tab) => tab.target === target)
      expect(withVerdict(tabs, 'same')).not.toHaveLength(0)
      expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
    })
  }
})
