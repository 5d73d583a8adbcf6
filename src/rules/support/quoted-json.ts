// Reads JSON in single quotes as its author meant it: an apostrophe in a string is text.
import type { Layout } from '../../shell/bash/layout.js'
import { matchEnd } from '../../shell/bash/offsets.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { replace } from '../rule.js'

export interface QuotedJson {
  /** The offset of the opening quote. */
  readonly start: number
  /** Where the JSON ends. */
  readonly end: number
  readonly isClosed: boolean
  /** An edit for each apostrophe that the shell takes for a quote. */
  readonly escapes: Edit[]
  /** Whether those pair up around plain words, so that the shell only drops them. */
  readonly arePaired: boolean
}

type Quotes = Pick<Layout, 'source' | 'quoted'>

export const ESCAPED_APOSTROPHE = "'\\''"

const OPENS_JSON = /'\s{0,80}(?:(?:\[\s{0,80})?\{\s{0,80}["#/}]|\[\s{0,80}["\d])/y
const ENDS_PLAINLY = /(?<=[}\]]\s{0,80}')(?!\S)/y
/** Leaving the quotes on purpose: for a variable, a substitution, a placeholder or an escape. */
const SPLICE =
  /'(?:"(?:\$\([^()]*\)|\$(?!\()|[^"$])*"|\$\([^()]*\)|\$[\w{][^\s'"$\\]*(?=['"$\\])|\\.|`[^`]*`|<[^<>']*>|\{\{[^{}']*\}\})+'/sy
/** A splice that is too intricate to follow, or the quote that closes broken JSON. */
const UNCLEAR = /'[\w.:/-]{0,80}"?[$`]|(?<=[}\]]\s{0,80})'(?:[ \t]*\\?$| +[-|])/my
const AFTER_STRING = /[ \t]*[\n:,}\]#/'"]/y
const NEXT_DOCUMENT = /\s*\{/y
const CLOSER = /\s*'/y
const MOST_BODIES = 100

function findCloser(source: string, at: number): string {
  if (source[at] === '"') return '"'
  if (source.startsWith('/*', at)) return '*/'
  return source[at] === '#' || source.startsWith('//', at) ? '\n' : ''
}

/** Reads a string or a comment, from its second character. Returns its end, or -1. */
function readText(source: string, from: number, closer: string, found: number[]): number {
  let isInPair = false
  for (let at = from; at < source.length; at++) {
    if (source.startsWith(closer, at)) {
      return closer === '"' && matchEnd(AFTER_STRING, source, at + 1) < 0 ? -1 : at + closer.length
    }
    if (source[at] === '\\' && closer === '"' && source[at + 1] !== "'") at++
    else if (source[at] === "'") {
      const spliceEnd = isInPair ? -1 : matchEnd(SPLICE, source, at)
      if (spliceEnd >= 0) at = spliceEnd - 1
      else if (!isInPair && matchEnd(UNCLEAR, source, at) >= 0) return -1
      else {
        found.push(at)
        isInPair = !isInPair
      }
    }
  }
  return -1
}

/** Returns the end of one object or array, or -1. */
function readDocument(source: string, from: number, found: number[]): number {
  let depth = 0
  for (let at = from; at >= 0 && at < source.length; ) {
    const character = source[at]
    const closer = findCloser(source, at)
    if (closer) at = readText(source, at + 1, closer, found)
    else if (character === "'") at = matchEnd(SPLICE, source, at)
    else {
      at++
      if (character === '{' || character === '[') depth++
      else if ((character === '}' || character === ']') && --depth === 0) return at
    }
  }
  return -1
}

function readQuotedJson(source: string, start: number): QuotedJson[] {
  const found: number[] = []
  const firstEnd = readDocument(source, start + 1, found)
  if (firstEnd < 0) return []
  let end = firstEnd
  while (end >= 0 && matchEnd(NEXT_DOCUMENT, source, end) >= 0)
    end = readDocument(source, end, found)
  const isClosed = end >= 0 && matchEnd(CLOSER, source, end) >= 0
  if (!isClosed) {
    // What follows is more of the body or the response, and only a blank line tells which.
    if (end !== firstEnd && !source.startsWith('\n\n', firstEnd)) return []
    end = firstEnd
  }
  const offsets = found.filter((at) => at < end)
  const arePaired =
    offsets.length % 2 === 0 &&
    offsets.every(
      (at, index) => index % 2 === 0 || !/[\s"();&|\\]/.test(source.slice(offsets[index - 1], at)),
    )
  const escapes = offsets.map((at) => {
    // `it''s` is how SQL and PowerShell write one apostrophe.
    const isSecond = /^\w''\w/.test(source.slice(at - 2, at + 2))
    const span = { start: source[at - 1] === '\\' ? at - 1 : at, end: at + 1 }
    return replace(span, isSecond ? '' : ESCAPED_APOSTROPHE)
  })
  return [{ start, end, isClosed, escapes, arePaired }]
}

/** The bodies whose quotes do not end where their JSON does. */
export function findQuotedJson({ source, quoted }: Quotes): QuotedJson[] {
  const isSuspect = ({ start, end }: Span): boolean =>
    source[start] === "'" &&
    matchEnd(OPENS_JSON, source, start) >= 0 &&
    matchEnd(ENDS_PLAINLY, source, end) < 0
  return quoted
    .filter(isSuspect)
    .slice(0, MOST_BODIES)
    .flatMap(({ start }) => readQuotedJson(source, start))
}

/** The first body that an apostrophe cuts short, so that the shell misreads all that follows. */
export function findCutBody(quotes: Quotes): QuotedJson | undefined {
  return findQuotedJson(quotes).find(({ isClosed, arePaired }) => isClosed && !arePaired)
}
