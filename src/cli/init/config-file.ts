import { existsSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { applyEdits, modify } from 'jsonc-parser'
import { findNearest } from '../../config/file.js'
import { encodeText } from '../../files/encoding.js'
import { withForwardSlashes } from '../../files/paths.js'
import { readInput } from '../files/inputs.js'

/** The options that `init` finds out. */
export type Additions = Partial<Record<'languages' | 'openapi', readonly string[]>>

const SCHEMA = 'node_modules/remark-curl/dist/schema.json'

function schemaFor(path: string, site: string): string {
  const schema = relative(dirname(path), findNearest(SCHEMA, site) ?? join(site, SCHEMA))
  return withForwardSlashes(schema).replace(/^(?!\.)/, './')
}

function newConfig(path: string, additions: Additions, site: string): string {
  const lists = Object.entries(additions).map(
    ([name, list]) => `"${name}": [${list.map((item) => JSON.stringify(item)).join(', ')}]`,
  )
  const lines = [`"$schema": ${JSON.stringify(schemaFor(path, site))}`, ...lists]
  return `{\n  ${lines.join(',\n  ')}\n}\n`
}

/** remark-curl.config.json with these options and its schema added. Its comments and layout stay. */
export function withAdditions(
  path: string,
  additions: Additions,
  site: string = dirname(path),
): Uint8Array {
  if (!existsSync(path)) return Buffer.from(newConfig(path, additions, site))
  const content = readInput({ name: path, path })
  const indent = /^[ \t]+(?=")/m.exec(content.text)?.[0] ?? '  '
  const formattingOptions = { insertSpaces: indent !== '\t', tabSize: indent.length }
  const schema = !content.text.includes('"$schema"') && { $schema: schemaFor(path, site) }
  const text = Object.entries({ ...additions, ...schema }).reduce(
    (text, [name, list]) => applyEdits(text, modify(text, [name], list, { formattingOptions })),
    content.text,
  )
  return encodeText({ ...content, text })
}
