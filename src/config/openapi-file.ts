import { readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type ParseError, printParseErrorCode, visit } from 'jsonc-parser'
import type * as Yaml from 'yaml'
import { decodeText } from '../files/encoding.js'
import { OptionError } from '../pipeline/options.js'

const MAX_MEGABYTES = 50
/** How many values aliases may add to a file of any size. Larger files get ten for each character. */
const MOST_EXPANDED = 1_000_000

export function errorAt(path: string, text: string, offset: number, reason: string): OptionError {
  const lines = text.slice(0, Math.max(offset, 0)).split(/\r\n?|\n/)
  return new OptionError(`${path}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${reason}`)
}

export function readSpecText(path: string): string {
  const stats = statSync(path)
  // A device or a pipe might never end.
  if (!stats.isFile()) throw new Error('It is not a file.')
  if (stats.size > MAX_MEGABYTES * 1024 * 1024) {
    throw new Error(`It is larger than ${MAX_MEGABYTES} MB.`)
  }
  return decodeText(readFileSync(path)).text
}

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // The native parser is the fastest, but does not always say where it stopped.
    const onError = (error: ParseError['error'], offset: number): never => {
      const words = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&')
      throw errorAt(path, text, offset, `Invalid JSON: ${words.toLowerCase()}.`)
    }
    visit(text, { onError }, { disallowComments: true })
    throw errorAt(path, text, 0, 'Invalid JSON.')
  }
}

/**
 * The parser's own guard counts the uses of an anchor, and so refuses honest specs that share one
 * error response a hundred times. This one counts the values that the aliases stand for.
 */
function refuseBadAliases(yaml: typeof Yaml, root: unknown, path: string, text: string): void {
  const sizes = new Map<string, number>()
  let added = 0
  const sizeOf = (node: unknown): number => {
    if (yaml.isPair(node)) return sizeOf(node.key) + sizeOf(node.value)
    if (yaml.isAlias(node)) {
      const size = sizes.get(node.source)
      added += size ?? 0
      if (size !== undefined && added <= Math.max(MOST_EXPANDED, 10 * text.length)) return size
      const reason = size
        ? 'The YAML aliases expand to too much data. Use $ref in their place.'
        : 'Invalid YAML: no anchor of this name comes before the alias.'
      throw errorAt(path, text, node.range?.[0] ?? 0, reason)
    }
    if (!yaml.isNode(node)) return 0
    let size = 1
    if (node.anchor) sizes.set(node.anchor, size)
    if (yaml.isCollection(node)) for (const item of node.items) size += sizeOf(item)
    if (node.anchor) sizes.set(node.anchor, size)
    return size
  }
  sizeOf(root)
}

function parseYaml(path: string, text: string): unknown {
  // Loaded here, so that a JSON spec does not pay for it.
  const yaml: typeof Yaml = createRequire(import.meta.url)('yaml')
  // Published specs repeat keys, and the search for that takes quadratic time.
  const options = {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  } as const
  const document = yaml.parseDocument(text, options)
  const [error] = document.errors
  if (error) {
    const reason = error.code === 'MULTIPLE_DOCS' ? 'A second document starts here' : error.message
    throw errorAt(path, text, error.pos[0], `Invalid YAML: ${reason}.`)
  }
  refuseBadAliases(yaml, document.contents, path, text)
  return document.toJS({ maxAliasCount: -1 })
}

/** A file that is named `.json` has to be JSON. Any other may be JSON or YAML. */
export function parseSpec(path: string, text: string): unknown {
  try {
    return /\.json$/i.test(path) ? parseJson(path, text) : parseYaml(path, text)
  } catch (error) {
    if (error instanceof OptionError || !(error instanceof Error)) throw error
    const reason = error instanceof RangeError ? 'It is nested too deeply.' : error.message
    throw errorAt(path, text, 0, `Cannot read the OpenAPI file: ${reason}`)
  }
}
