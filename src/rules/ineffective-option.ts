import type { Argument, Arguments } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { parseFormField } from '../curl/form.js'
import { namesCookieFile, parseHeaderLine } from '../curl/headers.js'
import type { Reading } from '../curl/request.js'
import { fillPlaceholders } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import { type Finding, type Rule, replace } from './rule.js'
import { findJsonInQuery } from './support/json-in-query.js'
import { hidesOptions } from './support/positional.js'
import { allOrNone, renameOption, rewrite, safeIf } from './support/rewrite.js'

const FOLLOWS = ['location', 'location-trusted', 'follow']
const SAVES = ['remote-name', 'remote-name-all', 'output']

/** Options that only adjust another one. The first of each list is the one to suggest. */
const NEEDS = new Map(
  Object.entries({
    'retry-delay': ['retry'],
    'retry-max-time': ['retry'],
    'retry-all-errors': ['retry'],
    'retry-connrefused': ['retry'],
    'max-redirs': FOLLOWS,
    post301: FOLLOWS,
    post302: FOLLOWS,
    post303: FOLLOWS,
    'output-dir': SAVES,
    'remote-header-name': SAVES,
    key: ['cert', 'pubkey', 'user'],
  }),
)

/** Options whose header gives way to one that `--header` sets. */
const HEADER_OF = new Map(
  Object.entries({
    user: 'Authorization',
    'oauth2-bearer': 'Authorization',
    cookie: 'Cookie',
    'user-agent': 'User-Agent',
    referer: 'Referer',
  }),
)

const MAY_DROP_TEXT = ['form', 'data-raw', 'get', 'url-query', 'range']
const LAST_ONE_WINS = new Set(['request', 'user', 'oauth2-bearer'])

function headerNames(args: Arguments): Set<string> {
  const lines = args.all('header').map(({ value }) => parseHeaderLine(value))
  return new Set(lines.flatMap((line) => (line.kind === 'set' ? line.name.text.toLowerCase() : [])))
}

function mayBeUnused(argument: Argument, args: Arguments): boolean {
  const { name } = argument
  return (
    NEEDS.has(name) ||
    HEADER_OF.has(name) ||
    (LAST_ONE_WINS.has(name) && args.last(name) !== argument)
  )
}

function* findUnused(args: Arguments): Iterable<Finding> {
  let headers: Set<string> | undefined
  let mayBeHidden: boolean | undefined
  for (const argument of args.list) {
    const { name, value, enabled, word } = argument
    const needed = enabled ? NEEDS.get(name) : undefined
    // `--max-redirs 0` says what curl does anyway.
    if (needed && value?.text !== '0' && !needed.some((other) => args.isOn(other))) {
      const message = `\`--${name}\` does nothing without \`--${needed[0]}\`. Add that, or remove this.`
      mayBeHidden ??= hidesOptions(args)
      if (!mayBeHidden) yield { span: word, message }
    }
    if (LAST_ONE_WINS.has(name) && args.last(name)?.value.text !== value?.text) {
      yield {
        span: argument,
        message: `A later \`--${name}\` replaces this one. Keep one of them.`,
      }
      continue
    }
    const header = HEADER_OF.get(name)
    if (!header || !value || (name === 'cookie' && namesCookieFile({ ...argument, value })))
      continue
    headers ??= headerNames(args)
    if (!headers.has(header.toLowerCase())) continue
    yield {
      span: word,
      message: `curl ignores \`--${name}\`, because the command sets the ${header} header itself. Keep one of them.`,
    }
  }
}

function* findOverruled({ args, call }: Reading, source: string): Iterable<Finding> {
  const json = findJsonInQuery(args, call, source)
  if (json) yield json
  const query = args.last('url-query')
  const get = args.flag('get')
  if (query && get && args.all(...DATA_OPTIONS).length > 0) {
    yield {
      span: query.word,
      message: 'With `--get`, the data takes the place of `--url-query`. Write `--data-urlencode`.',
    }
  }
  if (get && args.isOn('form')) {
    yield {
      span: get.word,
      message:
        '`--get` does not move `--form` fields to the URL. Write `--data-urlencode` for them.',
    }
  }
}

function droppedHash(word: Word, offset: number): Finding {
  const span = word.slice(offset, offset + 1)
  const message = 'curl does not send a `#` or the rest of the URL. Write it as `%23`.'
  return { span, message, fix: allOrNone([rewrite(span, '%23')]) }
}

/** `/guide#setup` and `/#/pets` are what a browser shows, and curl is right to leave them out. */
function* findFragment({ url, args, request }: Reading): Iterable<Finding> {
  const text = fillPlaceholders(url.text, 'x')
  const hash = url.text.includes('#{') ? -1 : text.indexOf('#')
  const [before, after] = [text.slice(0, hash), text.slice(hash + 1)]
  if (hash < 0 || (/^[/!]/.test(after) && /^[^?]*\/\/[^?]*(?:\/|\.html)$/.test(before))) return
  const isApi = request.headers.length > 0 || args.isOn('request') || /\bapi\b|\/v\d/.test(before)
  const isText = /[=,:(]$|%20$/.test(before) || /\b[CFcf]#$/.test(text)
  const isLost = isText || /[/?&]|^\d+$/.test(after) || (isApi && before.endsWith('/'))
  const finding = droppedHash(url, hash)
  // Elsewhere it may be left over from a browser's address, or a slip for `?` or `&`.
  if (isLost) yield { ...finding, fixKind: safeIf(isText) }
  else if (before.includes('?')) yield { ...finding, fix: undefined, severity: 'info' }
}

function* findDroppedText({ args }: Reading): Iterable<Finding> {
  for (const argument of args.all('form')) {
    const field = argument.value.text.includes(';') ? parseFormField(argument) : undefined
    if (!field?.dropped) continue
    const advice = field.source
      ? 'Only `type=`, `filename=`, `headers=` and `encoder=` may follow a file.'
      : 'Write `--form-string` to send all of it.'
    const isText = !field.source && !/;\s*\w+=|^[^=]*=["“”]/.test(argument.value.text)
    yield {
      span: field.dropped,
      message: `\`--form\` drops the text after a \`;\`. ${advice}`,
      fix: isText ? renameOption(argument, '--form-string') : undefined,
    }
  }
  const inUrl = args.isOn('get') ? args.all('data', 'data-ascii', 'data-binary', 'data-raw') : []
  for (const { name, value } of [...inUrl, ...args.all('url-query')]) {
    const isSentAsTyped = name === 'url-query' ? value.text[0] === '+' : value.text[0] !== '@'
    const hash = isSentAsTyped ? fillPlaceholders(value.text, 'x').indexOf('#') : -1
    if (hash >= 0) yield droppedHash(value, hash)
  }
  const range = args.last('range')?.value
  if (range && /^\d+,/.test(range.text)) {
    yield {
      span: range,
      message: 'curl drops what follows a number without a dash. Write `5-5` for one byte.',
    }
  }
  for (const argument of args.all('data-raw')) {
    const { word, value } = argument
    if (!/^@(?:-|[\w./~-]+\.(?:json|xml|csv|txt|ya?ml))$/.test(value.text)) continue
    yield {
      span: { start: word.start, end: value.end },
      message: '`--data-raw` sends this text, and reads no file. Write `--data-binary`.',
      fix: renameOption(argument, '--data-binary'),
    }
  }
}

/** The mistakes that `=` makes in a method, a number or a field have rules of their own. */
function* findKeptEquals(args: Arguments): Iterable<Finding> {
  for (const { word, value } of args.all(
    'data',
    'header',
    'user',
    'user-agent',
    'cookie',
    'output',
  )) {
    if (!/^-[a-zA-Z]=./s.test(word.text) || value.text[0] !== '=') continue
    const span = value.slice(0, 1)
    yield {
      span,
      message: 'After a short option, `=` is a part of the value. Write a space in its place.',
      fix: span.pieces[0]?.quoting === 'none' ? [replace(span, ' ')] : undefined,
    }
  }
}

export const ineffectiveOption: Rule = {
  id: 'ineffective-option',
  severity: 'warning',
  fixable: true,
  isCause: true,
  triggers: [...NEEDS.keys(), ...HEADER_OF.keys(), ...LAST_ONE_WINS, ...MAY_DROP_TEXT, /#|\s-\w=/],
  *checkRequest(reading, { source }) {
    const { args, url } = reading
    if (args.list.some((argument) => mayBeUnused(argument, args))) yield* findUnused(args)
    yield* findKeptEquals(args)
    if (args.isOn('get')) yield* findOverruled(reading, source)
    if (url.text.includes('#')) yield* findFragment(reading)
    if (MAY_DROP_TEXT.some((name) => args.isOn(name))) yield* findDroppedText(reading)
  },
}
