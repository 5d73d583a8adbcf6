import { expect, test } from 'vitest'
import { lacksCorpus, runnableCorpus } from '../support/cases.js'
import { breakAndFix } from './slips.js'
import { soundCommands } from './sound-commands.js'

const SEED = 7

function expectNoWrongFix(sources: readonly string[]): void {
  const outcomes = breakAndFix(sources, 60, SEED)
  expect(outcomes.filter(({ verdict }) => verdict === 'wrong')).toEqual([])
  // Fixing nothing at all would pass the line above.
  const restored = outcomes.filter(({ verdict }) => verdict === 'restored')
  expect(restored.length).toBeGreaterThan(outcomes.length / 2)
}

test('after safe fixes, a broken command is untouched or sends the original request', () =>
  expectNoWrongFix(soundCommands))

test.skipIf(lacksCorpus())('and so is one from real documentation', () =>
  expectNoWrongFix(runnableCorpus().map(({ source }) => source)),
)
