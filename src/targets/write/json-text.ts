// JSON as text, for tabs that have no objects of their own.

import { type Doc, indent, list } from '../../print/doc.js'
import { print } from '../../print/print.js'
import { isJsonType, isReformattable, mediaTypeOf } from '../../request/headers.js'
import type { Json, Request } from '../../request/model.js'
import { concat, type Expansion, soleExpansion, type Value } from '../../request/value.js'
import { isContainer } from '../plan/json-shape.js'
import { escapeInvisible } from './escape.js'

const HOLE = '\0'

/**
 * `nested` stands one level in, as the value of an option on a line of its own does. `text-block` is
 * for Java, which indents it deeply, escapes what is invisible by itself, and ends it with a line feed.
 */
export type JsonLayout = 'one-line' | 'multi-line' | 'nested' | 'text-block'

export function jsonText(json: Json, layout: JsonLayout): Value {
  const expansions: Expansion[] = []
  const mayBreak = layout !== 'one-line'
  const isBlock = layout === 'text-block'
  const escapeText = (text: string): string => {
    const escaped = JSON.stringify(text).slice(1, -1)
    return isBlock ? escaped : escapeInvisible(escaped)
  }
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
        const broken =
          mayBreak && !isBlock && node.items.length > 1 && node.items.every(isContainer)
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
  const doc = [write(json, true), isBlock ? '\n' : '']
  const page = { width: isBlock ? 72 : mayBreak ? 80 : Infinity, indent: '  ' }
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

/** The body's text or bytes, with a file that is the whole body read as it is. */
export function bodyContent(request: Request, layout?: JsonLayout): Value {
  const { body } = request
  const path = bodyFile(request)
  if (path) return [{ kind: 'file', path }]
  if (!body || body.kind === 'multipart') return []
  return body.kind === 'json' && layout ? jsonText(body.json, layout) : body.content
}
