import { existsSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { parseTree } from 'jsonc-parser'
import { findNearest } from '../../config/file.js'
import { type DecodedText, decodeText } from '../../files/encoding.js'
import { withForwardSlashes } from '../../files/paths.js'
import { applyEdits } from '../../text/edits.js'
import { readInput } from '../files/inputs.js'
import { insert } from './config-module.js'
import { type Style, styleOf } from './prettier.js'

/** The options that `init` finds out. */
export type Additions = Partial<Record<'languages' | 'openapi', readonly string[]>>

const SCHEMA = 'node_modules/remark-curl/dist/schema.json'

function schemaLine(path: string, packageFolder: string): string {
  const schema = findNearest(SCHEMA, packageFolder) ?? join(packageFolder, SCHEMA)
  const route = withForwardSlashes(relative(dirname(path), schema)).replace(/^(?!\.)/, './')
  return `"$schema": ${JSON.stringify(route)}`
}

function listLines(name: string, list: readonly string[], style: Style): string {
  const { indent, lineBreak, width } = style
  const items = list.map((item) => JSON.stringify(item))
  const line = `"${name}": [${items.join(', ')}]`
  if (indent.length + line.length <= width) return line
  const start = lineBreak + indent
  return `"${name}": [${items.map((item) => start + indent + item).join(',')}${start}]`
}

/** Adds members to the end of a JSON object. It only inserts, so comments and layout stay. */
function withMembers(text: string, members: readonly string[], style: Style): string {
  const { offset = 0, length = 0, children = [] } = parseTree(text) ?? {}
  const last = children.at(-1)
  const lastEnd = last ? last.offset + last.length : offset + 1
  const closing = offset + length - 1
  const isOneLine = !text.slice(offset, closing).includes('\n')
  if (last && isOneLine) return applyEdits(text, [insert(lastEnd, `, ${members.join(', ')}`)])
  const lines = members.map((member) => style.lineBreak + style.indent + member).join(',')
  const hasComma = /^\s*,/.test(text.slice(lastEnd))
  const contentEnd = text.slice(0, closing).trimEnd().length
  const comma = last && !hasComma ? ',' : ''
  const between = text.slice(lastEnd, contentEnd)
  const added = comma + between + lines + (hasComma ? ',' : '') + (isOneLine ? style.lineBreak : '')
  return text.slice(0, lastEnd) + added + text.slice(contentEnd)
}

/** remark-curl.config.json with these options and its schema added. */
export function withAdditions(
  path: string,
  additions: Additions,
  packageFolder: string,
): DecodedText {
  const usual = styleOf(dirname(path))
  const content = existsSync(path)
    ? readInput({ name: path, path })
    : decodeText(Buffer.from(`{}${usual.lineBreak}`))
  const style = {
    ...usual,
    indent: /^[ \t]+(?=")/m.exec(content.text)?.[0] ?? usual.indent,
    lineBreak: /\r?\n/.exec(content.text)?.[0] ?? usual.lineBreak,
  }
  const members = [
    ...(content.text.includes('"$schema"') ? [] : [schemaLine(path, packageFolder)]),
    ...Object.entries(additions).map(([name, list]) => listLines(name, list, style)),
  ]
  return { ...content, text: withMembers(content.text, members, style) }
}
