import type { Word } from '../../../../src/shell/bash/word.js'
import { seal, sealedText, unseal } from './field-text.js'
import { type Dollars, type Form, mapTexts } from './form.js'

const PLAIN = /^\$[A-Za-z_]\w*$/
const EXPANSION = /\$[A-Za-z_]\w*|\$\{\w+(?::?-[\w ./:@-]*)?\}|\$\([\w ./@%+=:-]+\)/g
/** `$id` and `$ref` are far more often GraphQL's or JSON's own. */
export const MEANT_FOR_THE_SHELL = /^\$(?:[A-Z_][A-Z\d_]*$|[{(])/

const escapeForPattern = (text: string): string => text.replace(/[^\w\s]/g, '\\$&')

/** Finds what could be an expansion, and the more elaborate ones that the command came with. */
function patternFor(dollars: Dollars): RegExp {
  const elaborate = Object.keys(dollars).filter((token) => !PLAIN.test(token))
  const longestFirst = elaborate.toSorted((a, b) => b.length - a.length)
  return new RegExp([...longestFirst.map(escapeForPattern), EXPANSION.source].join('|'), 'g')
}

function sealer(dollars: Dollars): (text: string) => string {
  const pattern = patternFor(dollars)
  return (text) => text.replace(pattern, (token) => (dollars[token] ? seal(token) : token))
}

/** Where words disagree about a token, the first one decides. */
export function readDollars(words: readonly Word[]): Dollars {
  const dollars: Record<string, boolean> = {}
  for (const { pieces, text } of words) {
    for (const { typed } of pieces) if (typed) dollars[typed] ??= true
    for (const token of text.match(EXPANSION) ?? []) dollars[token] ??= false
  }
  return dollars
}

/** Whether a field can show the word, and give the same word back. */
export function fitsField(word: Word, dollars: Dollars): boolean {
  if (word.oddity && word.oddity !== 'inlined') return false
  if (word.pieces.some(({ expansion, typed }) => expansion && !typed)) return false
  // A browser's text field drops a carriage return.
  if (/[\r\ufdd0]/.test(word.text)) return false
  const text = sealedText(word)
  return sealer(dollars)(unseal(text)) === text
}

/** Each token in the form's fields, and whether it is a variable. That of `Pa$SW0RD` is none. */
export function dollarsIn(form: Form): Dollars {
  const pattern = patternFor(form.dollars)
  const found: Record<string, boolean> = {}
  mapTexts(form, (text) => {
    for (const { 0: token, index } of text.matchAll(pattern)) {
      const isInsideWord = PLAIN.test(token) && /[A-Za-z\d$]/.test(text.charAt(index - 1))
      found[token] ??= form.dollars[token] ?? (MEANT_FOR_THE_SHELL.test(token) && !isInsideWord)
    }
    return text
  })
  return found
}

export const sealForm = (form: Form): Form => mapTexts(form, sealer(dollarsIn(form)))

/** What only looks like a variable once it is decoded, as `%24KEY` does, stays text. */
export function unsealForm(sealed: Form, dollars: Dollars): Form {
  const form = mapTexts(sealed, unseal)
  const decoded = Object.keys(dollarsIn(form)).map((token) => [token, false])
  return { ...form, dollars: { ...Object.fromEntries(decoded), ...dollars } }
}
