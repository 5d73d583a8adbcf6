// A curl command without what it owes to bash: heredocs, pipes and the files in /dev.
import type { CurlCommand } from '../../../curl/command.js'
import { DATA_OPTIONS } from '../../../curl/data.js'
import { isJson } from '../../../curl/json.js'
import { OUTPUT_OPTIONS } from '../../../curl/output.js'
import type { Reading } from '../../../curl/request.js'
import type { Json } from '../../../request/model.js'
import {
  concat,
  isBinary,
  literal,
  outline,
  soleExpansion,
  unwrapped,
  type Value,
} from '../../../request/value.js'
import type { Word } from '../../../shell/bash/word.js'
import type { Span } from '../../../text/diagnostic.js'
import type { CurlStyle } from '../../target.js'
import type { Draft } from '../../write/draft.js'
import { bodyFile, sendsJson } from '../../write/json-text.js'
import { type Spelled, spellOptions } from '../curl-options.js'

export interface Option {
  readonly name: string
  /** Empty for a URL. */
  readonly flag: string
  readonly value: Value | undefined
  readonly span: Span
  /** Set when the value is the text of the whole body. */
  readonly body?: { readonly isJsonType: boolean; readonly json: Json | undefined }
}

export interface Invocation {
  readonly options: readonly Option[]
  /** The file that is to be curl's standard input. */
  readonly inputFile: Value | undefined
  /** The file that takes all that curl prints. */
  readonly outputFile: Value | undefined
}

const DEVICES: ReadonlyMap<string | undefined, string> = new Map([
  ['/dev/null', 'NUL'],
  ['/dev/stdin', '-'],
  ['/dev/stdout', '-'],
])
const TAKES_PATH =
  /^(?:output|dump-header|cookie|cookie-jar|stderr|trace|trace-ascii|upload-file|config)$/
/** Options that read `@file`. */
const READS_DATA = /^(?:data|data-ascii|data-binary|json)$/

const UNWRITABLE = {
  split: 'bash splits this into several arguments, so quote it or write them out',
  bytes: 'this text is not UTF-8',
  pipe: 'process substitution has no translation',
  inlined: undefined,
}

/** Whether the text is JSON, given that each expansion is a number or stands in a string. */
export const isJsonText = (value: Value): boolean => isJson(outline(value, '0'))

function withDevices(name: string, word: Word, draft: Draft): Value {
  const prefix = READS_DATA.test(name) && word.text.startsWith('@') ? '@' : ''
  if (!prefix && !TAKES_PATH.test(name)) return word.value
  const path = word.text.slice(prefix.length)
  const device = DEVICES.get(path)
  if (!device && path.startsWith('/dev/')) draft.refuse('Windows has no such device', word)
  return device ? [prefix + device] : word.value
}

function toOption({ name, flag, value }: Spelled, call: Span, draft: Draft): Option {
  const reason = value?.oddity && UNWRITABLE[value.oddity]
  if (reason) draft.refuse(reason, value)
  return { name, flag, value: value && withDevices(name, value, draft), span: value ?? call }
}

/** The option with what it would read from standard input in place of `@-`. */
function withInput(option: Option, input: Value, isJsonType: boolean, draft: Draft): Option {
  const source = soleExpansion(input)
  if (source?.kind === 'file') return { ...option, value: concat('@', source.path) }
  const { name } = option
  const keepsLines = name === 'data-binary' || name === 'json' || (isJsonType && isJsonText(input))
  const value = keepsLines ? input : unwrapped(input)
  if (isBinary(input)) draft.refuse('this input has no translation', option.span)
  if (!outline(value).startsWith('@')) return { ...option, value }
  if (name === 'json') draft.refuse('curl would take this input for a file name', option.span)
  return { ...option, name: 'data-raw', flag: '--data-raw', value }
}

/** Notes on the option that it holds the body, or has curl read the file that it is taken from. */
function asBody(option: Option, { request }: Reading): Option {
  const { name, value = [] } = option
  if (name !== 'data-raw' && outline(value).startsWith('@')) return option
  const file = bodyFile(request)
  if (file) {
    const reader =
      name === 'json' ? option : { ...option, name: 'data-binary', flag: '--data-binary' }
    return { ...reader, value: concat('@', file) }
  }
  const json = request.body?.kind === 'json' ? request.body.json : undefined
  return { ...option, body: { isJsonType: sendsJson(request), json } }
}

/** The one option that gives the body, if its text may be handed to curl in another way. */
function soleBody(options: readonly Option[], { args, request }: Reading): Option | undefined {
  const [first, second] = options.filter(({ name }) => DATA_OPTIONS.includes(name))
  const isPinned =
    args.isOn('range') ||
    args.all('header').some(({ value }) => /^content-length:|^@/i.test(value.text)) ||
    options.some(({ name, flag }) => /^(?:next|config)$/.test(name) || flag.includes('expand-'))
  const isSole = request.body && !second && first?.name !== 'data-urlencode'
  return isSole && !isPinned ? first : undefined
}

function checkTranslatable({ call, transfers }: CurlCommand, draft: Draft): void {
  const importsVariables = transfers.some((args) => args.last('variable'))
  for (const setting of call.environment) {
    if (importsVariables || /_proxy$|^(?:CURL|SSL)_/i.test(setting.name)) {
      draft.refuse(`it cannot set ${setting.name} for one command only`, setting)
    }
  }
  for (const urls of transfers.map((args) => args.all('url'))) {
    const bare = urls.length > 1 && urls.find(({ value }) => value.text === '\0')
    if (bare) draft.refuse('this variable may hold options or a URL, so write it out', bare)
  }
}

/** Whether `> file` comes to the same as `--output file`. */
export function printsOnlyBody(options: readonly Option[]): boolean {
  const others = [...OUTPUT_OPTIONS, 'remote-name-all', 'output-dir', 'write-out', 'dump-header']
  return (
    options.filter(({ name }) => name === 'url').length === 1 &&
    !options.some(({ name }) => others.includes(name))
  )
}

/** `reading` is the command's first request. */
export function readInvocation(
  command: CurlCommand,
  reading: Reading,
  flags: CurlStyle['flags'],
  draft: Draft,
): Invocation {
  const { call } = command
  checkTranslatable(command, draft)
  const typed = spellOptions(command, flags).map((option) => toOption(option, call, draft))
  const input = call.input?.value
  const reader =
    input && typed.find(({ name, value = [] }) => READS_DATA.test(name) && literal(value) === '@-')
  const body = soleBody(typed, reading)
  const options = typed.map((option) => {
    const isJsonType = option === body && sendsJson(reading.request)
    const filled = input && option === reader ? withInput(option, input, isJsonType, draft) : option
    return option === body ? asBody(filled, reading) : filled
  })
  const source = input && !reader ? soleExpansion(input) : undefined
  if (input && !reader && source?.kind !== 'file') {
    draft.refuse('it cannot pipe this text to curl without changing its line ends')
  }
  const { outputFile } = call
  const isPrinted = !outputFile || outputFile.text === '/dev/stdout'
  return {
    options,
    inputFile: source?.kind === 'file' ? source.path : undefined,
    outputFile: isPrinted ? undefined : withDevices('output', outputFile, draft),
  }
}
