import type { Node } from 'jsonc-parser'
import { parseJson } from '../../../curl/json.js'
import type { Reading } from '../../../curl/request.js'
import { type Doc, indent, list } from '../../../print/doc.js'
import { print } from '../../../print/print.js'
import type { Quotable } from '../../../shell/bash/quote.js'
import { HOLE, type Word } from '../../../shell/bash/word.js'
import { sendsJson } from '../../write/json-text.js'

const isContainer = ({ type }: Node): boolean => type === 'object' || type === 'array'

/** Every token stays as it was typed, so only white space changes. */
function layOut(node: Node, text: string): Doc {
  const children = node.children ?? []
  const items = children.map((child) => layOut(child, text))
  if (node.type === 'property') return [items[0] ?? '', ': ', items[1] ?? '']
  if (!isContainer(node)) return text.slice(node.offset, node.offset + node.length)
  const [open = '', close = ''] = node.type === 'object' ? '{}' : '[]'
  const broken = children.length > 1 && node.type === 'array' && children.every(isContainer)
  return list(open, items, close, { noTrailingComma: true, broken })
}

/** Whether `word` is the whole body, and the server reads it as JSON. */
export function isJsonBody(word: Word, { data, request, args }: Reading): boolean {
  if (data !== word) return false
  const statesLength = args.all('header').some(({ value }) => /^content-length:/i.test(value.text))
  // With a body, --range becomes a Content-Range that ends in the length.
  return !statesLength && !args.isOn('range') && sendsJson(request)
}

/**
 * The JSON laid out for a line that `prefix` characters already fill, at one level of indentation,
 * or all on one line. Undefined if it is not JSON.
 */
export function formatJson(word: Word, prefix: number | 'one-line'): Quotable[] | undefined {
  const tree = word.oddity ? undefined : parseJson(word)
  if (!tree) return undefined
  const doc = layOut(tree, word.text)
  const text =
    prefix === 'one-line'
      ? print(doc, { width: Infinity, indent: '' }).replace(/(,?)\n/g, (_, comma) => comma && ', ')
      : print([' '.repeat(prefix), indent([doc, "'"])], { width: 80, indent: '  ' }).slice(
          prefix,
          -1,
        )
  const expansions = word.pieces.filter(({ expansion }) => expansion)
  return text
    .split(HOLE)
    .flatMap((run, index) => [{ text: run }, ...expansions.slice(index, index + 1)])
    .filter(({ text }) => text !== '')
}
