// Splits generated code into the text of its strings and the expressions in and between them.
import type { Span } from '../text/diagnostic.js'
import type { Quote, Syntax } from './syntaxes.js'

export interface Piece extends Span {
  /** The string that it stands in. Undefined for an expression outside any. */
  readonly quote: Quote | undefined
  /** Undefined for text. The span of an interpolation includes its brackets. */
  readonly expression: string | undefined
  /** What the string holds before this piece, over any joins, with NUL for each expression. */
  readonly lead: string
  /** The variable that the string is assigned to. */
  readonly assignedTo: string | undefined
  /** It stands in an interpolation, where languages differ in the escapes that they allow. */
  readonly isNested: boolean
}

const NAME = /\$?\w+/
const ASSIGNMENT = /(?:^|\s)(\$?\w+) :?=\s+$/

const stickies = new WeakMap<RegExp, RegExp>()

function matchAt(pattern: RegExp, code: string, index: number): RegExpExecArray | null {
  const sticky = stickies.get(pattern) ?? new RegExp(pattern, 'dy')
  stickies.set(pattern, sticky)
  sticky.lastIndex = index
  return sticky.exec(code)
}

interface Token extends Span {
  readonly quote?: Quote
  readonly body?: readonly [number, number] | undefined
}

function tokenAt(code: string, start: number, syntax: Syntax): Token | undefined {
  for (const quote of syntax.quotes) {
    const match = matchAt(quote.pattern, code, start)
    if (match)
      return { start, end: start + match[0].length, quote, body: match.indices?.groups?.body }
  }
  const name = matchAt(syntax.read, code, start) ?? matchAt(NAME, code, start)
  return name ? { start, end: start + name[0].length } : undefined
}

function tokenize(code: string, { start, end }: Span, syntax: Syntax): Token[] {
  const tokens: Token[] = []
  for (let index = start; index < end; ) {
    const skipped = matchAt(syntax.skipped, code, index)?.[0].length
    const token = skipped ? undefined : tokenAt(code, index, syntax)
    if (token && token.end <= end) tokens.push(token)
    index = token?.end ?? index + (skipped ?? 1)
  }
  return tokens
}

type Part = Span & Pick<Piece, 'expression'>

function partsOf(code: string, { start, end, quote, body }: Token): Part[] {
  if (!body) return [{ start, end, expression: code.slice(start, end) }]
  const parts: Part[] = []
  let position = body[0]
  const interpolations = quote?.interpolation && new RegExp(quote.interpolation, 'g')
  for (const match of interpolations ? code.slice(...body).matchAll(interpolations) : []) {
    const expression = match.groups?.code
    if (expression === undefined) continue
    const at = body[0] + match.index
    parts.push({ start: position, end: at, expression: undefined })
    position = at + match[0].length
    parts.push({ start: at, end: position, expression })
  }
  return [...parts, { start: position, end: body[1], expression: undefined }]
}

function continues(gap: string, last: Token, token: Token, { join }: Syntax): boolean {
  if (join === undefined) return gap === ''
  return gap.trim() === join || Boolean(last.quote && token.quote && /^[\s\\]*$/.test(gap))
}

/** Whether the string goes on from something that `tokenize` does not follow, such as a call. */
function hasUnknownStart(before: string, { join }: Syntax): boolean {
  return (
    (join !== undefined && before.trimEnd().endsWith(join)) || /\.formatted\([^;]*$/.test(before)
  )
}

/** The pieces in the order of the code. Those inside an interpolation follow it. */
export function scan(code: string, syntax: Syntax, within?: Span): Piece[] {
  const pieces: Piece[] = []
  let last: Token | undefined
  let lead = ''
  let assignedTo: string | undefined
  for (const token of tokenize(code, within ?? { start: 0, end: code.length }, syntax)) {
    if (!last || !continues(code.slice(last.end, token.start), last, token, syntax)) {
      const before = code.slice(Math.max(0, token.start - 400), token.start)
      lead = within || hasUnknownStart(before, syntax) ? '\0' : ''
      assignedTo = ASSIGNMENT.exec(before.slice(-80))?.[1]
    }
    for (const part of partsOf(code, token)) {
      pieces.push({ ...part, quote: token.quote, lead, assignedTo, isNested: Boolean(within) })
      lead += part.expression === undefined ? code.slice(part.start, part.end) : '\0'
      if (token.quote && part.expression?.match(/[( [.]/) && !variableOf(part, syntax)) {
        const start = code.indexOf(part.expression, part.start) + Number(!syntax.join)
        pieces.push(...scan(code, syntax, { start, end: part.end - 1 }))
      }
    }
    last = token
  }
  return pieces
}

/** The environment variable that the piece reads, if it does nothing else. */
export function variableOf({ expression = '' }: Part, { read }: Syntax): string | undefined {
  const isRead = matchAt(read, expression, 0)?.[0] === expression
  return isRead ? expression.match(/\w+/g)?.at(-1) : undefined
}
