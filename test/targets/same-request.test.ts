// A sample of what test/wire does in full: each default tab is run, beside real curl.
import { describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { defaultTargets } from '../../src/targets/index.js'
import { lacks } from '../support/runtimes.js'
import { check } from '../wire/harness.js'
import { runnerFor } from '../wire/registered.js'
import { describeDifference, withVerdict } from '../wire/report.js'
import { curlRunner } from '../wire/runners/curl.js'
import { sampledCases } from '../wire/sets.js'

describe.each(await Promise.all(defaultTargets.map(runnerFor)))('$target', (runner) => {
  test.skipIf(lacks(curlRunner.runtime, runner.runtime))('sends what curl sends', async () => {
    const plan = { convert, runners: [runner], styles: ['concise'] } as const
    const { tabs, unsent } = await check(sampledCases(), plan)
    expect(unsent).toEqual([])
    expect(withVerdict(tabs, 'same')).not.toHaveLength(0)
    expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
  })
})
