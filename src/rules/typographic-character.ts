import type { Argument } from '../curl/arguments.js'
import { optionsByName } from '../curl/option-table.js'
import type { Layout } from '../shell/bash/layout.js'
import { matchAt } from '../shell/bash/offsets.js'
import type { Word } from '../shell/bash/word.js'
import { type Finding, type Rule, replace, spanAt } from './rule.js'
import { findBodyMistake, isDeclaredJson, isJsonSentAsForm } from './support/json-body.js'
import { allOrNone, rewrite } from './support/rewrite.js'

const DOUBLE_QUOTES = '“”„‟″＂'
const SINGLE_QUOTES = '‘’‚‛′＇´'
const SUSPECTS =
  /[“”„‟″＂‘’‚‛′＇´]|-?[‐‑‒–—―−－]+-?|[\u00a0\u2000-\u200a\u202f\u205f\u3000]+|[\u200b\u2060\ufeff\u00ad]+/g
const ZERO_WIDTH = /^[\u200b\u2060\ufeff\u00ad]/

const NON_ASCII = /[^\0-\x7f]/

const codeOf = (text: string): string =>
  `U+${text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
const straight = (mark: string): string => (DOUBLE_QUOTES.includes(mark) ? '"' : "'")
const family = (mark: string): string => (mark === '"' ? DOUBLE_QUOTES : SINGLE_QUOTES)

function curlyQuote(source: string, opener: number, closer: number | undefined): Finding {
  const mark = straight(source.charAt(opener))
  const offsets = closer === undefined ? [opener] : [opener, closer]
  return {
    span: spanAt(opener),
    message: `The shell does not take ${source[opener]} for a quote. Write a straight \`${mark}\`.`,
    fix: offsets.map((offset) => replace(spanAt(offset), mark)),
  }
}

/** Inside JSON, a quote before a space may be any string's, so the next argument has to follow. */
const ENDS_JSON = /(?=[ \t]{0,80}(?:$|[\\|>])|\s{1,80}(?:-|[–—]|["'“‘]|https?:))/.source

/** The next of `marks` that ends a word. */
function findCloser(source: string, marks: string, from: number): number | undefined {
  const isJson = /^\s*[{[]/.test(source.slice(from, from + 80))
  const closer = new RegExp(`[${marks}]${isJson ? ENDS_JSON : '(?![^\\s\\\\|>;])'}`, 'gm')
  return matchAt(closer, source, from)?.index
}

function describeSpace(text: string, start: number): Finding {
  const span = spanAt(start, text.length)
  const code = codeOf(text)
  return ZERO_WIDTH.test(text)
    ? {
        span,
        message: `An invisible character (${code}) becomes part of this word. Remove it.`,
        fix: [replace(span, '')],
      }
    : {
        span,
        message: `This space (${code}) does not separate arguments. Write an ordinary space.`,
        fix: [replace(span, ' '.repeat(text.length))],
      }
}

function describeDash(source: string, text: string, start: number): Finding | undefined {
  const span = spanAt(start, text.length)
  const name = /^[A-Za-z][\w.-]*/.exec(source.slice(span.end, span.end + 40))?.[0]
  if (!name) return undefined
  const head = /\s--([a-z\d-]+)$/.exec(source.slice(Math.max(start - 40, 0), start))?.[1]
  if (head) {
    const message = 'The name of an option takes a plain hyphen. Write `-`.'
    return { span, message, fix: [replace(span, '-')] }
  }
  if (!/\s/.test(source.charAt(start - 1))) return undefined
  // Editors turn both `-` and `--` into one dash, so the name has to tell which it was.
  const dashes = optionsByName.has(name.replace(/^no-/, '')) ? '--' : '-'
  return {
    span,
    message: `An option starts with a plain hyphen. Write \`${dashes}${name}\`.`,
    fix: [replace(span, dashes)],
  }
}

function* findOutsideQuotes({ source, bare }: Layout): Iterable<Finding> {
  let resumeAt = 0
  for (const run of bare) {
    for (const { index, 0: text } of source.slice(run.start, run.end).matchAll(SUSPECTS)) {
      const start = run.start + index
      if (start < resumeAt) continue
      const before = source.charAt(start - 1)
      if (!(DOUBLE_QUOTES + SINGLE_QUOTES).includes(text)) {
        const isContent = NON_ASCII.test(before) && /\p{L}/u.test(before)
        const finding = /^[\s\u200b\u2060\u00ad]/.test(text)
          ? describeSpace(text, start)
          : describeDash(source, text, start)
        if (finding && !isContent) yield finding
      } else if (
        /[\s=@]/.test(before) ||
        /\s-\w$/.test(source.slice(Math.max(start - 3, 0), start))
      ) {
        const mark = straight(text)
        const closer = findCloser(source, family(mark) + mark, start + 1)
        yield curlyQuote(source, start, closer)
        resumeAt = (closer ?? source.length) + 1
      }
    }
  }
}

/** A straight quote that a curly one was meant to close. */
function findCurlyCloser({ source, quoted, unclosed, commands }: Layout): Finding | undefined {
  if (!unclosed) return undefined
  const commandStart = commands.at(-1)?.start ?? 0
  for (const { start, end } of quoted) {
    const mark = source.charAt(start)
    const offset =
      start < commandStart ? undefined : findCloser(source.slice(start, end), family(mark), 1)
    if (offset !== undefined) return curlyQuote(source, start + offset, undefined)
  }
  return undefined
}

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]+/
/** The name, the colon and an authorization scheme. The rest of a header is content. */
const HEADER_SYNTAX = /^[^:]{1,80}:(?:\s*(?:Bearer|Basic|Token)\b)?[\s\u200b\u2060]*/i
const IN_HEADER = new RegExp(`${ODD_SPACE.source}|[‐‑‒–—−]`)
const IN_JSON = new RegExp(`${ODD_SPACE.source}|[“”„‘’，：]`)
const IN_URL = /[\u200b\u2060\ufeff]+/

/** Quotes keep these from the shell, but not from the server. */
function findInsideQuotes({ name, value }: Argument): Finding | undefined {
  if ((name !== 'url' && name !== 'header') || !value || !NON_ASCII.test(value.text))
    return undefined
  const found =
    name === 'url'
      ? IN_URL.exec(value.text)
      : IN_HEADER.exec(HEADER_SYNTAX.exec(value.text)?.[0] ?? '')
  if (!found) return undefined
  const { index, 0: text } = found
  const part = value.slice(index, index + text.length)
  const plain = ZERO_WIDTH.test(text) ? '' : ODD_SPACE.test(text) ? ' ' : '-'
  const advice = plain ? `Write a plain ${plain === ' ' ? 'space' : 'hyphen'}.` : 'Remove it.'
  return {
    span: part,
    message: `This character (${codeOf(text)}) is sent as part of the ${name === 'url' ? 'URL' : name}. ${advice}`,
    fix: allOrNone([rewrite(part, plain)]),
  }
}

function describeInJson({ text }: Word): string {
  if (/^[“”„‘’]/.test(text))
    return `JSON does not take ${text} for a quote. Write a straight \`"\`.`
  if (/^[，：]/.test(text))
    return `JSON does not know ${text}. Write \`${text.normalize('NFKC')}\`.`
  return 'JSON does not allow this kind of space. Write an ordinary one.'
}

export const typographicCharacter: Rule = {
  id: 'typographic-character',
  severity: 'error',
  fixable: true,
  isCause: true,
  triggers: [/[^\0-\x7f]|\$'/],
  *checkText(layout) {
    if (!NON_ASCII.test(layout.source)) return
    let isFound = false
    for (const finding of findOutsideQuotes(layout)) {
      isFound = true
      yield finding
    }
    const closer = isFound ? undefined : findCurlyCloser(layout)
    if (closer) yield closer
  },
  *checkRequest(reading, { source }) {
    const { data, request, args } = reading
    for (const argument of args.list) {
      const finding = findInsideQuotes(argument)
      if (finding) yield finding
    }
    if (!data || request.body?.kind === 'json' || !IN_JSON.test(data.withConstants().text)) return
    if (!isDeclaredJson(reading) && !isJsonSentAsForm(reading, source)) return
    const mistake = findBodyMistake(data, source, 'typographic')
    if (mistake)
      yield { span: mistake.part, message: describeInJson(mistake.part), ...mistake.repair }
  },
}
