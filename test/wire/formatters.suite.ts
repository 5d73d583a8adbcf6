// Each language's usual formatter leaves the tabs alone. A check is a file in formatters/, named
// after its target. WIRE_TARGETS picks targets, and WIRE_SETS other commands, such as `cases,corpus`.
import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { lacks } from '../support/runtimes.js'
import { chains } from './behaviour/scenarios/chains.js'
import { styles } from './converter.js'
import type { FormatCheck } from './format-check.js'
import { sets } from './sets.js'

const folder = new URL('formatters/', import.meta.url)
const checked = readdirSync(folder)
  .map((file) => file.replace(/\.ts$/, ''))
  .filter((target) => process.env.WIRE_TARGETS?.split(',').includes(target) ?? true)
const setNames = (process.env.WIRE_SETS ?? 'case-sample,corpus-sample').split(',')
const rows = [
  ...setNames.flatMap((name) => sets.get(name)?.() ?? []),
  ...chains.map(({ command }) => ({ source: command.replaceAll('%http%', 'http://localhost') })),
]

function tabsOf(target: string): string[] {
  const codes = rows.flatMap(({ source }) =>
    styles.flatMap((style) => convert(source, { target, style }).code ?? []),
  )
  return [...new Set(codes)]
}

describe('formatters', { timeout: 600_000 }, async () => {
  for (const target of checked) {
    const { check }: { check: FormatCheck } = await import(new URL(`${target}.ts`, folder).pathname)
    test.skipIf(lacks(check.runtime))(`${check.name} leaves ${target} alone`, async () => {
      const tabs = tabsOf(target)
      expect(tabs).not.toEqual([])
      // The faulty program goes last in the same run, as some tools take seconds to start.
      const complaints = await check.run([...tabs, check.faulty])
      expect(complaints.delete(tabs.length), 'It has to object to the faulty program.').toBe(true)
      const text = [...complaints].map(([at, wanted]) => `${tabs[at]}\n-- wanted --\n${wanted}`)
      expect(text.length, text.join('\n\n')).toBe(0)
    })
  }
})
