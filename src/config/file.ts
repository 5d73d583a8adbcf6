import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type ParseError, parse, printParseErrorCode, visit } from 'jsonc-parser'
import { decodeText } from '../files/encoding.js'
import { describeFailure } from '../files/failure.js'
import { OptionError } from '../pipeline/options.js'

const DEEPEST = 200

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The file of this name in the folder, or in the nearest one above it. */
export function findNearest(name: string, folder: string): string | undefined {
  const path = join(folder, name)
  if (existsSync(path)) return path
  const parent = dirname(folder)
  return parent === folder ? undefined : findNearest(name, parent)
}

function readText(path: string, what: string): string {
  try {
    return decodeText(readFileSync(path)).text
  } catch (error) {
    throw new OptionError(`${path}: Cannot read ${what}: ${describeFailure(error)}`)
  }
}

function syntaxError(path: string, text: string, { error, offset }: ParseError): OptionError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  const column = (lines.at(-1)?.length ?? 0) + 1
  const words = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&')
  return new OptionError(`${path}:${lines.length}:${column}: Invalid JSON: ${words.toLowerCase()}.`)
}

/** The parser, and much that reads its result, would run out of stack. */
function expectShallow(path: string, text: string): void {
  let depth = 0
  const enter = (_offset: number, _length: number, line: number): void => {
    if (++depth <= DEEPEST) return
    throw new OptionError(`${path}:${line + 1}: The JSON is nested more than ${DEEPEST} deep.`)
  }
  const leave = (): void => void depth--
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave })
}

/** Comments and trailing commas are allowed, as in tsconfig.json. */
export function readJsonFile(path: string, what: string): unknown {
  const text = readText(path, what)
  expectShallow(path, text)
  const errors: ParseError[] = []
  const content: unknown = parse(text, errors, { allowTrailingComma: true })
  if (errors[0]) throw syntaxError(path, text, errors[0])
  return content
}

/** The file's options, unchecked. */
export function readConfigFile(path: string): Record<string, unknown> {
  const content = readJsonFile(path, 'the config file')
  if (!isRecord(content)) {
    throw new OptionError(`${path}: Write the options as an object, such as { "failOn": "error" }.`)
  }
  const { $schema: _schema, ...options } = content
  return options
}
