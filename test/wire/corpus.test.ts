import { beforeAll, describe, expect, test } from 'vitest'
import { defaultTargets } from '../../src/targets/index.js'
import { lacksCorpus, runnableCorpus } from '../support/cases.js'
import { lacks } from '../support/runtimes.js'
import type { Report } from './harness.js'
import { anHour, isolatedCheck } from './isolated-check.js'
import { basicIds, basicRunners, defaultTabs } from './registered.js'
import { describeDifference, shownShare, withVerdict } from './report.js'
import { curlRunner } from './runners/curl.js'
import { systemCurlRunner } from './system-curl.js'

const runners = [...(await basicRunners()), systemCurlRunner]
const others = basicIds.filter((id) => !defaultTargets.includes(id))

describe.skipIf(lacksCorpus() || lacks(curlRunner.runtime))('real documentation', () => {
  let whole: Report
  let sample: Report
  beforeAll(async () => {
    whole = await isolatedCheck([...defaultTargets, systemCurlRunner.target], 'corpus')
    sample = await isolatedCheck(others, 'corpus-sample')
  }, anHour)

  test('is nearly all sent by curl', () => {
    expect(whole.unsent.length / runnableCorpus().length).toBeLessThan(0.03)
  })

  test('has at least 96% of its default tabs shown', () => {
    expect(shownShare(defaultTabs(whole))).toBeGreaterThanOrEqual(0.96)
  })

  for (const { target, runtime } of runners) {
    test.skipIf(lacks(runtime))(`${target} sends what curl sends`, () => {
      const tabs = [...whole.tabs, ...sample.tabs].filter((tab) => tab.target === target)
      expect(withVerdict(tabs, 'same')).not.toHaveLength(0)
      expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
    })
  }
})
