import type { Pairs, Request } from '../request/model.js'
import { readPairs } from '../request/pairs.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { basename, concat, joinValues, literal, type Value } from '../request/value.js'
import type { Call } from '../shell/bash/script.js'
import { type Oddity, spanOf, Word } from '../shell/bash/word.js'
import { type Argument, type Arguments, longFlag, type ValueArgument } from './arguments.js'
import { readMultipart, readPayload } from './body.js'
import { type Context, fileContent, isStandardInput, obstruct } from './context.js'
import { DATA_OPTIONS, readData, readUrlQuery } from './data.js'
import { FORM_OPTIONS } from './form.js'
import { readHeaders, TOKEN } from './headers.js'
import { isEscapedFile } from './json.js'
import { readOutput } from './output.js'
import { readTransfer } from './transfer.js'
import { escapeStrayPercents, globSyntax, readUrl, type Url } from './url.js'
import type { ExpandedTransfer } from './variables.js'

/** A request together with the syntax that it was read from. */
export interface Reading {
  readonly request: Request
  readonly call: Call
  readonly args: Arguments
  readonly url: Word
  /** The body, unless it is multipart. Each character knows its place in the source. */
  readonly data: Word | undefined
}

/** Each URL repeats all the options, so without a bound the work would not be linear. */
const MOST_URLS = 32

const ODDITIES: Partial<Record<Oddity, string>> = {
  split: 'the shell splits this into several arguments, so quote it or write them out',
  bytes: 'this text is not UTF-8',
  pipe: 'process substitution has no translation',
}

/** `--no-netrc` asks for what curl does anyway, and a later switch undoes an earlier one. */
function changesDefault({ name, option }: Argument, args: Arguments): boolean {
  if (!option?.negatable) return true
  return name === 'alpn' ? args.isOff(name) : args.isOn(name)
}

function noteUntranslated(context: Context): void {
  for (const argument of context.args.list) {
    const { option, value } = argument
    const oddity = option && option.effect !== 'local' && value?.oddity && ODDITIES[value.oddity]
    if (oddity) obstruct(context, argument, oddity)
    if (option?.effect === 'untranslated' && changesDefault(argument, context.args)) {
      obstruct(context, argument, `${longFlag(argument)} has no translation`)
    }
  }
  for (const setting of context.call.environment) {
    if (/_proxy$|^(?:CURL|SSL)_/i.test(setting.name)) {
      obstruct(context, setting, `${setting.name} has no translation`)
    }
  }
}

function readMethod(context: Context, implied: string): Value {
  const argument = context.args.last('request')
  if (!argument) return [implied]
  const word = argument.value.withConstants()
  if (!TOKEN.test(fillPlaceholders(word.text, 'x').replaceAll('\0', 'x'))) {
    obstruct(context, argument, 'clients refuse this method')
  }
  return word.value
}

function readQuery(url: Url, added: Word | undefined): Pairs | undefined {
  const beforeFragment = added?.slice(0, added.text.search(/#|$/)).value
  const parts = [url.query, beforeFragment].filter((part) => part !== undefined)
  // curl adds no second `&` to a query that ends with one.
  const last = url.query?.at(-1)
  const separator = typeof last === 'string' && last.endsWith('&') ? '' : '&'
  const query = joinValues(parts, separator)
  return query.length > 0 ? readPairs(escapeStrayPercents(query)) : undefined
}

/** An upload to a URL without a file name or query takes the name of the file. */
function endpointFor(url: Url, upload: ValueArgument | undefined, context: Context): Value {
  if (!upload || isStandardInput(upload.value)) return url.endpoint
  if (!context.args.isOn('globoff') && /[[{]/.test(globSyntax(upload.value.text))) {
    obstruct(context, upload, 'this argument stands for several, so write each one out')
  }
  const {
    path,
    parts: { scheme },
  } = url
  const hidesPath = path.text === '' && scheme.text === '' && literal(url.endpoint) === undefined
  if (/[^/]$/.test(path.text) || url.query || hidesPath) return url.endpoint
  return concat(
    url.endpoint,
    path.text === '' ? '/' : '',
    pathSegment(basename(upload.value.value)),
  )
}

function pathSegment(name: Value): Value {
  // curl ends a folder at a backslash too, on every system.
  const text = literal(name)?.split('\\').at(-1)
  return text === undefined
    ? [{ kind: 'urlencode', of: name, inPath: true }]
    : [fillPlaceholders(text, 'x') === text ? encodeURIComponent(text) : text]
}

function readRequest(context: Context, urlWord: Word, index: number): Reading {
  const { args, call } = context
  noteUntranslated(context)
  const typedData = readData(context)
  const isQuery = typedData !== undefined && args.isOn('get')
  // With --get, the data takes the place of --url-query.
  const addedQuery = isQuery ? typedData : readUrlQuery(context)
  const upload = args.all('upload-file')[index]
  const url = readUrl(urlWord, addedQuery !== undefined || upload !== undefined, context)
  const data = upload ? fileContent(upload.value, context) : isQuery ? undefined : typedData
  const dataArgument = data && !upload ? args.all(...DATA_OPTIONS)[0] : undefined
  const [formArgument] = args.all(...FORM_OPTIONS)

  const { headers, removed, auth } = readHeaders(context, dataArgument, url.credentials)
  const payload = formArgument
    ? readMultipart(headers, context)
    : readPayload(data, headers, context)
  const range = args.last('range')
  if (range && payload.body) {
    obstruct(context, range, 'with a body, --range becomes a Content-Range that has no translation')
  }
  const ascii = payload.body && args.flag('use-ascii')
  if (ascii) obstruct(context, ascii, '--use-ascii rewrites the line ends of the body')
  const bodyMethod = upload ? 'PUT' : payload.body ? 'POST' : 'GET'
  const request: Request = {
    method: readMethod(context, args.isOn('head') ? 'HEAD' : bodyMethod),
    url: endpointFor(url, upload, context),
    query: readQuery(url, addedQuery),
    headers: payload.headers,
    removedHeaders: removed,
    auth,
    body: payload.body,
    transfer: readTransfer(context, url),
    output: readOutput(context, url, index),
    features: context.features,
    obstacles: context.obstacles,
    spans: {
      command: spanOf(call),
      method: spanOf(args.last('request') ?? call),
      url: spanOf(urlWord),
      body: spanOf(upload ?? dataArgument ?? formArgument ?? call),
    },
  }
  return { request, call, args, url: urlWord, data }
}

/** One request for each URL of a transfer. */
export function readRequests(call: Call, { args, caveats }: ExpandedTransfer): Reading[] {
  const urls = args.all('url').map(({ value }) => value)
  // The URL may stand in a --config file.
  const words = urls.length > 0 ? urls.slice(0, MOST_URLS) : [Word.of([], call.name)]
  return words.map((word, index) => {
    const context: Context = { call, args, obstacles: [], features: [] }
    const excess = urls[MOST_URLS]
    if (excess) obstruct(context, excess, `the command has more than ${MOST_URLS} URLs`)
    if (urls.length > 1 && word.text === '\0') {
      obstruct(context, word, 'this variable may hold options or a URL, so write it out')
    }
    const reading = readRequest(context, word, index)
    const { body, spans } = reading.request
    if (body?.kind === 'json' && body.content.some(isEscapedFile)) {
      context.features.push({ feature: 'variable', span: spans.body })
    }
    for (const { span, reason, unlessBody } of caveats) {
      if (!unlessBody.includes(body?.kind ?? 'none')) obstruct(context, span, reason)
    }
    return reading
  })
}
