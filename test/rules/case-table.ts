// A file in cases/ is named after a rule, and holds blocks with blank lines between them.
//
//   ‸  where the rule reports; a block without one gets no warning or error
//   ⇒  on a line of its own, before the block as --fix leaves it
//   ⇢  the same for --fix --unsafe, where --fix alone changes nothing
//   §  a URL      ¶  a blank line      ␣  a space      ⍽  a no-break space
import { readdirSync, readFileSync } from 'node:fs'

export interface Case {
  readonly rule: string
  readonly source: string
  readonly offsets: readonly number[]
  readonly fixed: string | undefined
  readonly suggested: string | undefined
}

const folder = new URL('cases/', import.meta.url)
const SYMBOLS: Record<string, string> = {
  '§': 'https://api.example.com/pets',
  '¶': '',
  '␣': ' ',
  '⍽': '\u00a0',
}

export const writeOut = (text: string): string =>
  text.replace(/[§¶␣⍽]/g, (symbol) => SYMBOLS[symbol] ?? symbol)

function readCase(rule: string, text: string): Case {
  const [marked = '', arrow, result] = writeOut(text).split(/\n([⇒⇢])\n/)
  const [fixed, suggested] = arrow === '⇢' ? [marked.replaceAll('‸', ''), result] : [result]
  const offsets = [...marked.matchAll(/‸/g)].map(({ index }, earlier) => index - earlier)
  return { rule, source: marked.replaceAll('‸', ''), offsets, fixed, suggested }
}

export const cases: readonly Case[] = readdirSync(folder).flatMap((file) =>
  readFileSync(new URL(file, folder), 'utf8')
    .trimEnd()
    .split('\n\n')
    .map((text) => readCase(file.replace('.txt', ''), text)),
)
