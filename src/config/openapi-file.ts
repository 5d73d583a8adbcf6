import { readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import type * as Yaml from 'js-yaml'
import { type ParseError, printParseErrorCode, visit } from 'jsonc-parser'
import { decodeText } from '../files/encoding.js'
import { OptionError } from '../pipeline/options.js'

const MAX_MEGABYTES = 50
const MOST_DEPTH = 500
/** How many keys `<<` may copy in a file of any size. Larger files get one for each character. */
const MOST_MERGED = 1_000_000
/** YAML forbids them, but descriptions in a wrong encoding are full of them. */
const UNPRINTABLE = /[\0-\x08\v\f\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/g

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

type YamlListener = Yaml.LoadOptions['listener']

/** Loaded on demand, so that a JSON spec does not pay for it. */
export const loadYaml = (): typeof Yaml => createRequire(import.meta.url)('js-yaml')

/** YAML 1.2 with merge keys. Another tool's tag, such as `!Sub`, leaves its value as it is. */
function schemaOf(yaml: typeof Yaml): Yaml.Schema {
  const { merge } = (yaml as typeof Yaml & { types: { merge: Yaml.Type } }).types
  const kinds = ['scalar', 'sequence', 'mapping'] as const
  const explicit = kinds.map((kind) => new yaml.Type('', { kind, multi: true }))
  return yaml.CORE_SCHEMA.extend({ implicit: [merge], explicit })
}

/** An alias shares its anchor's value, so that aliases within aliases cost nothing. */
export function parseYaml(path: string, text: string, listener?: YamlListener): unknown {
  const yaml = loadYaml()
  const options = {
    schema: schemaOf(yaml),
    // Published specs repeat keys.
    json: true,
    maxDepth: MOST_DEPTH,
    maxTotalMergeKeys: Math.max(MOST_MERGED, text.length),
    ...(listener && { listener }),
  }
  let documents: unknown[]
  try {
    documents = yaml.loadAll(text.replace(UNPRINTABLE, '\ufffd'), null, options)
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error
    const offset = Math.min(error.mark?.position ?? 0, text.trimEnd().length)
    throw errorAt(path, text, offset, `Invalid YAML: ${error.reason}.`)
  }
  if (documents.length <= 1) return documents[0]
  const first = text.search(/^(?!---|[#%])\S/m)
  const second = first + text.slice(first).search(/^(?:---|\.{3})/m)
  throw errorAt(path, text, second, 'Invalid YAML: a second document starts here.')
}

/** A file that is named `.json` has to be JSON. Any other may be JSON or YAML. */
export const isJsonFile = (path: string): boolean => /\.json$/i.test(path)

export function parseSpec(path: string, text: string): unknown {
  try {
    return isJsonFile(path) ? parseJson(path, text) : parseYaml(path, text)
  } catch (error) {
    if (error instanceof OptionError || !(error instanceof Error)) throw error
    const reason = error instanceof RangeError ? 'It is nested too deeply.' : error.message
    throw errorAt(path, text, 0, `Cannot read the OpenAPI file: ${reason}`)
  }
}
