import { ANGLE_PLACEHOLDER, LETTER, TEMPLATE_PLACEHOLDER } from '../../request/placeholder.js'
import { matchEnd } from '../../shell/bash/offsets.js'

/** What stands for text that is left out: `...`, `(...)`, `0.12...`, `... more` and such comments. */
const ELLIPSIS = new RegExp(
  String.raw`(?:\/\/|#) ?(?:\.{2,}|\u2026)[^\n]{0,200}(?=\n)|\/\* ?(?:\.{2,}|\u2026)[^*\n]{0,200}\*\/|\(\.{3}\)|\[\.{3}\]|(?:-?\d{1,30}(?:\.\d{1,30})?)?(?:\.{2,}|\u2026)[ ${LETTER}.]*`,
  'u',
)
const VARIABLE = /[\w.+-]*\0[\w.+\0-]*|\$\{[^{}\n]{1,80}\}|\$\([^()\n]{1,200}\)|\$[A-Za-z_]\w*/
const BRACKETED = new RegExp(
  String.raw`<[^<>\n]{1,200}>|\{[${LETTER}][${LETTER}\d .-]{0,79}\}|\[[Yy]our[\w -]{1,76}\]|\[(?!true|false|null)[A-Za-z]{2,20}(?: [A-Za-z]{1,20}){1,5}\]`,
  'u',
)
const NAMED =
  /(?<=: ):[a-z_]+|(?!(?:TRUE|FALSE|NULL)\b)[A-Z][A-Z\d_-]+(?![\w-]|\s?:)|(?:your|YOUR)[\w-]+|[xX]{3,}\b/
const TYPE_NAME = /(?:string|number|integer|boolean|int|float|object|array)\b(?!\s?:)/
const STAND_INS = [
  ANGLE_PLACEHOLDER,
  TEMPLATE_PLACEHOLDER,
  BRACKETED,
  VARIABLE,
  ELLIPSIS,
  NAMED,
  TYPE_NAME,
]

/** In the order in which they are tried. `stand-in` is whatever the shell or the reader fills in. */
const PATTERNS = {
  space: /[ \t\r\n]+/y,
  quote: /"/y,
  'stand-in': new RegExp(STAND_INS.map(({ source }) => source).join('|'), 'uy'),
  punctuation: /[{}[\]:,]/y,
  literal: /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.-])/y,
  'odd-space': /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]+/y,
  'wide-punctuation': /[，：]/y,
  'escaped-string': /\\"[^"\\\n]*\\"/y,
  'curly-string': /[“”„‘’][^"“”\n]*?(?:["“”]|’(?=\s*[:,}\]]))/y,
  'single-string': /'[^'\n]*'/y,
  // On the last line, the closing brackets are no part of a comment.
  comment: /(?:\/\/|#|👈|←|<[-=]{1,3} )(?:[^\n]*(?=\n)|[^\n]*[^\s}\]])?|\/\*(?:.*?\*\/)?/sy,
  continuation: /\\(?=\n)/y,
  'escaped-space': /(?:\\[nrt])+/y,
  word: new RegExp(String.raw`[${LETTER}\d$.+-]+`, 'uy'),
  other: /./suy,
}

const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[]

export interface Token {
  readonly kind: Exclude<keyof typeof PATTERNS, 'quote' | 'space'> | 'string' | 'open-string'
  readonly text: string
  readonly start: number
  readonly end: number
}

const ENDS_VALUE = /"\s*[,}\]]/y

/** A string ends at its quote. One that lacks it ends with its line, unless its text goes on below. */
function readString(json: string, start: number): Token {
  let end = start + 1
  while (end < json.length && json[end] !== '"') end += json[end] === '\\' ? 2 : 1
  const text = json.slice(start, end + 1)
  const lineBreak = text.indexOf('\n')
  if (lineBreak < 0 ? end < json.length : matchEnd(ENDS_VALUE, json, end) >= 0) {
    return { kind: 'string', text, start, end: end + 1 }
  }
  const line = lineBreak < 0 ? text : text.slice(0, lineBreak)
  return { kind: 'open-string', text: line, start, end: start + line.length }
}

/** Splits text that was meant as JSON, with a token of its own for each usual slip. */
export function* readTokens(json: string): Iterable<Token> {
  let start = 0
  while (start < json.length) {
    const kind =
      KINDS.find((candidate) => {
        PATTERNS[candidate].lastIndex = start
        return PATTERNS[candidate].test(json)
      }) ?? 'other'
    let end = PATTERNS[kind].lastIndex
    if (kind === 'quote') {
      const token = readString(json, start)
      end = token.end
      yield token
    } else if (kind !== 'space') yield { kind, text: json.slice(start, end), start, end }
    start = end
  }
}
