// JSON as text, for tabs that have no objects of their own.

import { type Doc, indent, list } from '../../print/doc.js'
import { print } from '../../print/print.js'
import { isJsonType, isReformattable, mediaTypeOf } from '../../request/headers.js'
import type { Json, Request } from '../../request/model.js'
import { concat, type Expansion, soleExpansion, type Value } from '../../request/value.js'
import { escapeInvisible } from './escape.js'

const HOLE = '\0'

/** `nested` stands one level in, as the value of an option on a line of its own does. */
export type JsonLayout = 'one-line' | 'multi-line' | 'nested'

const escapeText = (text: string): string => escapeInvisible(JSON.stringify(text).slice(1, -1))

const isContainer = ({ type }: Json): boolean => type === 'object' || type === 'array'

export function jsonText(json: Json, layout: JsonLayout): Value {
  const expansions: Expansion[] = []
  const mayBreak = layout !== 'one-line'
  const write = (node: Json, isRoot: boolean = false): Doc => {
    switch (node.type) {
      case 'object': {
        const members = node.members.map(({ key, value }) => [
          `"${escapeText(key)}": `,
          write(value),
        ])
        const broken = mayBreak && isRoot && members.length > 1
        return list('{', members, '}', { noTrailingComma: true, broken })
      }
      case 'array': {
        const broken = mayBreak && node.items.length > 1 && node.items.every(isContainer)
        const items = node.items.map((item) => write(item))
        return list('[', items, ']', { noTrailingComma: true, broken })
      }
      case 'string': {
        for (const part of node.value) if (typeof part === 'object') expansions.push(part)
        const parts = node.value.map((part) => (typeof part === 'string' ? escapeText(part) : HOLE))
        return `"${parts.join('')}"`
      }
      case 'number':
        return node.text
      default:
        return node.type === 'null' ? 'null' : String(node.value)
    }
  }
  const doc = write(json, true)
  const page = { width: mayBreak ? 80 : Infinity, indent: '  ' }
  const runs = print(layout === 'nested' ? indent(doc) : doc, page).split(HOLE)
  return concat(runs.flatMap((run, index) => [run, ...expansions.slice(index, index + 1)]))
}

/** Whether the server reads the body as JSON, so that white space around its tokens is free. */
export const sendsJson = ({ headers }: Request): boolean =>
  isJsonType(mediaTypeOf(headers)) && isReformattable(headers)

/** The path of the file that is the whole body. JSON stays the same with its line breaks left in. */
export function bodyFile(request: Request): Value | undefined {
  let source = request.body?.kind === 'raw' ? soleExpansion(request.body.content) : undefined
  if ((source?.kind === 'unwrap' || source?.kind === 'trim') && sendsJson(request)) {
    source = soleExpansion(source.of)
  }
  return source?.kind === 'file' ? source.path : undefined
}
