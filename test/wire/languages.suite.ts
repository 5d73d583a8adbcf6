// The targets whose runtimes `npm run test:slow` does without. WIRE_TARGETS names others, as `--targets`
// of run.ts does.
import { beforeAll, describe, expect, test } from 'vitest'
import { lacksCorpus } from '../support/cases.js'
import { isDeclined } from '../support/declined.js'
import { lacks } from '../support/runtimes.js'
import { describeBehaviour } from './behaviour/suite.js'
import type { Report } from './harness.js'
import { anHour, isolatedCheck } from './isolated-check.js'
import { basicIds, registeredIds, runnerFor, targetsNamed } from './registered.js'
import { describeDecline, describeDifference, withVerdict } from './report.js'
import { sampledCorpus } from './sets.js'

const names =
  process.env.WIRE_TARGETS?.split(',') ?? registeredIds.filter((id) => !basicIds.includes(id))
const targets = await targetsNamed(names)
const runners = await Promise.all(targets.map(({ id }) => runnerFor(id)))

describe('sample', () => {
  const documented = new Set(sampledCorpus().map(({ id }) => id))
  let report: Report
  // One run for all, so that curl sends each command once.
  beforeAll(async () => {
    report = await isolatedCheck(names, 'case-sample,corpus-sample')
  }, anHour)

  for (const { target, runtime } of runners) {
    describe.skipIf(lacks(runtime))(target, () => {
      const tabsOf = (isDocumented: boolean) =>
        report.tabs.filter((it) => it.target === target && documented.has(it.id) === isDocumented)

      for (const isDocumented of [false, true]) {
        const set = isDocumented ? 'real documentation' : 'hard cases'
        test.skipIf(isDocumented && lacksCorpus())(`sends what curl sends for ${set}`, () => {
          const tabs = tabsOf(isDocumented)
          expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
          const lost = withVerdict(tabs, 'declined').filter(
            (it) => !isDeclined(target, it.id, it.style),
          )
          expect(lost.map(describeDecline)).toEqual([])
          expect(withVerdict(tabs, 'same')).not.toHaveLength(0)
        })
      }
    })
  }
})

describe('behaviour', async () => {
  for (const target of targets) await describeBehaviour(target)
})
