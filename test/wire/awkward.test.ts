import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { lacks } from '../support/runtimes.js'
import { awkwardCommand, seed } from './awkward-command.js'
import { check, type Report } from './harness.js'
import { basicRunners, defaultTabs } from './registered.js'
import { describeDifference, shownShare, withVerdict } from './report.js'
import { curlRunner } from './runners/curl.js'
import { systemCurlRunner } from './system-curl.js'

const allRunners = [...(await basicRunners()), systemCurlRunner]

// Sampled up front and not shrunk, so that all programs of a target are built together.
const rows = fc
  .sample(awkwardCommand, { seed, numRuns: Number(process.env.WIRE_RUNS ?? 100) })
  .map((command, index) => ({ ...command, id: `seed-${seed}-${index}` }))

describe.skipIf(lacks(curlRunner.runtime))('commands made of awkward strings', () => {
  const runners = allRunners.filter(({ runtime }) => !lacks(runtime))
  let report: Report
  beforeAll(async () => {
    report = await check(rows, { convert, runners })
  })

  test('are all sent by curl', () => {
    expect(report.unsent).toEqual([])
  })

  test('mostly have their default tabs shown', () => {
    expect(shownShare(defaultTabs(report))).toBeGreaterThan(0.75)
  })

  for (const runner of allRunners) {
    test.skipIf(!runners.includes(runner))(`are sent by ${runner.target} as by curl`, () => {
      const tabs = report.tabs.filter(({ target }) => target === runner.target)
      expect(withVerdict(tabs, 'same')).not.toHaveLength(0)
      expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
    })
  }
})
