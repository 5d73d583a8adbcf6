import type { RequestCase } from '../../test/support/cases.js'
import type { Difference } from '../../test/wire/compare/difference.js'
import type { Converter } from '../../test/wire/converter.js'
import { check } from '../../test/wire/harness.js'
import { runnerFor } from '../../test/wire/registered.js'
import { allCases } from '../../test/wire/sets.js'
import { hasCorpus, ours, peer, rows, TARGETS } from '../converters.js'
import { percent, type Row } from '../measure.js'

/** The peer does not set out to print the response, so only its requests count. */
const isAboutResponse = ({ part }: Difference): boolean => /^(?:output|file )/.test(part)

async function compare(commands: readonly RequestCase[], convert: Converter): Promise<string> {
  const { tabs } = await check(commands, {
    convert,
    runners: await Promise.all(TARGETS.map(runnerFor)),
    styles: ['concise'],
  })
  const shown = tabs.filter(({ code }) => code !== undefined)
  const wrong = shown.filter(({ differences }) => !differences.every(isAboutResponse)).length
  return `${percent(shown.length - wrong, tabs.length)} same, ${wrong} wrong, ${tabs.length - shown.length} left out`
}

export async function wire(): Promise<Row[]> {
  const hard = allCases()
  const results: Row[] = [
    ['On the wire, hard cases', await compare(hard, ours), await compare(hard, peer)],
  ]
  if (hasCorpus)
    results.push([
      'On the wire, real documentation',
      await compare(rows, ours),
      await compare(rows, peer),
    ])
  return results
}
