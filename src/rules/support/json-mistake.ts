// A JSON parser stops at the first placeholder. This reads past them, as a reader of the docs does.
import { isJson } from '../../curl/json.js'
import { matchAt } from '../../shell/bash/offsets.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { replace, spanAt } from '../rule.js'
import { endsInGraphqlArguments } from './graphql.js'
import { closeByIndentation, closeOutermost, dropMisplacedCloser } from './json-brackets.js'
import { closeKey, dropDoubledQuote, escapeInnerQuotes, openString } from './json-quotes.js'
import { readTokens, type Token } from './json-tokens.js'

/** Offsets point into the JSON text. */
export interface JsonMistake extends Span {
  readonly kind:
    | 'typographic'
    | 'trailing-comma'
    | 'missing-comma'
    | 'doubled-comma'
    | 'missing-colon'
    | 'missing-value'
    | 'single-quotes'
    | 'escaped-quotes'
    | 'unquoted'
    | 'foreign-literal'
    | 'number'
    | 'comment'
    | 'continuation'
    | 'escaped-space'
    | 'open-string'
    | 'doubled-quote'
    | 'inner-quote'
    | 'escape'
    | 'control'
    | 'open-bracket'
    | 'no-opener'
    | 'wrong-bracket'
    | 'after-end'
    | 'unexpected'
  /** Each replaces at least one character. Reading stops at a mistake without any. */
  readonly repairs: readonly Edit[]
}

/** After a stand-in, which may be any number of values or members, `anything` can follow. */
type Expected = 'value' | 'key' | 'colon' | 'comma' | 'anything'

const LITERALS = new Map(
  Object.entries({ true: 'true', false: 'false', null: 'null', none: 'null', nil: 'null' }),
)
const IN_STRING = /\\(?:["\\/bfnrt\0]|u[\da-fA-F]{4})|(\\|[\x01-\x1f])/g
const CURLY_CLOSER = /[“”](?=\s*(?:[:,]\s*(?:["“\d[{tfn]|$)|[}\]]|$))/

/** `\d` and `\.` belong to a regular expression. Before other characters, the backslash may be extra. */
const IN_PATTERN = /^\\[dsw.](?![a-z]{2}.*\\[bfnrt])/
/** In `C:\new\data` and `\bfoo\d`, the escapes that JSON does know are not meant either. */
const ESCAPES_BY_CHANCE = /(?<!\\)\\(?:[bf]|[nrt][a-z]{1,40}\\[dsw][a-z])|[A-Za-z]:\\[nrt]/
/** What follows a line of `"key": "text` that only lacks its quote. */
const NEXT_MEMBER = /^,\n\s*"[^"\n]*"\s*:|^[^\s,{}[\]\\]\n\s*[}\]]/
/** A bracket may be a part of the text or of the JSON, and another quote may be meant as the closer. */
const ENDS_DOUBTFULLY = /[}\]`´'’],?$/
/** After a key: a value on the same line, which is no key itself. */
const LONE_VALUE = / +(?:[{[\d]|true|false|null|"[^"\n]*"(?!\s*:))/y
/** What stands before this is no key, but the rest of a value such as `1,000`. */
const ENDS_ITEM = /\s{0,80}[,}]/y

const writtenOut = (escapes: string): string => JSON.parse(`"${escapes}"`).replaceAll('\r', '')
const first = ({ start }: Span): Span => spanAt(start)
const last = ({ end }: Span): Span => spanAt(end - 1)

class JsonChecker {
  private readonly mistakes: JsonMistake[] = []
  private readonly brackets: Token[] = []
  private expected: Expected = 'value'
  private previous: Token | undefined
  private lastClosed: Token | undefined
  /** Whether the tokens from here on may not be what they seem. */
  private isLost = false

  constructor(private readonly json: string) {}

  check(): JsonMistake[] {
    for (const token of readTokens(this.json)) {
      this.read(token)
      if (this.isLost) return this.mistakes
    }
    const open = this.brackets.at(-1)
    if (open && this.previous?.kind !== 'stand-in') this.noteOpenBracket(open)
    return this.mistakes
  }

  private noteOpenBracket(open: Token): void {
    const { json, previous = open, lastClosed = open } = this
    const lacksLast = this.brackets.length === 1 && this.expected === 'comma'
    const atEnd = lacksLast ? closeOutermost(json, open, previous, lastClosed) : []
    this.note('open-bracket', open, ...(atEnd.length > 0 ? atEnd : closeByIndentation(json)))
  }

  private noteAfterEnd(token: Token): void {
    const isLast = /^[,;}\]]$/.test(token.text) && !this.json.slice(token.end).trim()
    const { json, previous = token } = this
    const lacksOpener = token.text === ':' && isJson(`{${json}`)
    if (lacksOpener) this.noteLast('no-opener', previous, [replace(first(previous), '{"')])
    else if (!isLast) this.note('after-end', token)
    else
      this.note(
        'after-end',
        token,
        (token.text === '}' && dropMisplacedCloser(json)) || replace(token, ''),
      )
  }

  private note(kind: JsonMistake['kind'], { start, end }: Span, ...repairs: Edit[]): void {
    if (!this.isLost) this.mistakes.push({ kind, start, end, repairs })
    this.isLost ||= repairs.length === 0
  }

  /** For a mistake that upsets what follows it, which is read again once it is repaired. */
  private noteLast(kind: JsonMistake['kind'], span: Span, repairs: readonly Edit[]): void {
    this.note(kind, span, ...repairs)
    this.isLost = true
  }

  private get itemStart(): Expected {
    return this.brackets.at(-1)?.text === '{' ? 'key' : 'value'
  }

  private read(token: Token): void {
    const { kind, text } = token
    if (kind === 'odd-space') this.note('typographic', token, replace(token, ' '))
    else if (kind === 'continuation') this.note(kind, token, replace(token, ''))
    else if (kind === 'escaped-space') this.note(kind, token, replace(token, writtenOut(text)))
    else if (kind === 'comment') this.readComment(token)
    else if (kind === 'wide-punctuation') {
      const plain = text.normalize('NFKC')
      this.readAs(plain, token, 'typographic')
    } else if (text === '=' && this.expected === 'colon') this.readAs(':', token, 'missing-colon')
    else if (text === ';' && this.expected === 'comma' && this.brackets.length > 0) {
      this.readAs(',', token, 'missing-comma')
    } else {
      if (kind === 'stand-in') this.readStandIn(token)
      else if (text === ',') this.readSeparator(token, 'comma', this.itemStart)
      else if (text === ':') this.readSeparator(token, 'colon', 'value')
      else if (text === '}' || text === ']') this.readCloser(token)
      else this.readItem(token)
      this.previous = token
    }
  }

  private readStandIn({ start }: Token): void {
    const { previous } = this
    if (previous?.end === start && endsInGraphqlArguments(previous.text))
      this.noteCutString(previous)
    this.expected = 'anything'
  }

  private readAs(text: string, token: Token, mistake: JsonMistake['kind']): void {
    this.note(mistake, token, replace(token, text))
    this.read({ ...token, kind: 'punctuation', text })
  }

  private readComment(token: Token): void {
    const { text, end } = token
    const isValue = this.previous?.text === ':' && /^(?:#|\/\/)\w/.test(text)
    // Without a line break, nothing tells where the comment was meant to end.
    const isEndless = text.startsWith('/*')
      ? text.length === 2
      : this.json[end] !== '\n' && text.includes('"')
    if (isValue) this.note('unquoted', token)
    else this.note('comment', token, ...(isEndless ? [] : [replace(token, '')]))
  }

  private readSeparator(token: Token, separator: Expected, next: Expected): void {
    const isExpected = this.expected === separator || this.expected === 'anything'
    // In a list, a value may be missing between the two.
    const isDoubled = token.text === ',' && this.previous?.text === ',' && next === 'key'
    if (this.brackets.length === 0) this.noteAfterEnd(token)
    else if (isDoubled) this.note('doubled-comma', token, replace(token, ''))
    else if (!isExpected) this.noteUnexpected(token)
    this.expected = next
  }

  private readCloser(token: Token): void {
    const { previous, expected } = this
    const open = this.brackets.pop()
    this.lastClosed = open
    if (!open) this.noteAfterEnd(token)
    else if (previous?.text === ':' || expected === 'colon') this.noteUnexpected(token)
    else if ((open.text === '{') !== (token.text === '}')) {
      this.noteLast('wrong-bracket', token, closeByIndentation(this.json))
    } else if (previous?.text === ',') this.note('trailing-comma', previous, replace(previous, ''))
    this.expected = 'comma'
  }

  private readItem(token: Token): void {
    if (this.expected === 'comma') this.noteLostComma(token)
    if (this.expected === 'comma' || this.expected === 'anything') this.expected = this.itemStart
    const isKey = this.expected === 'key'
    const opens = token.text === '{' || token.text === '['
    if (this.expected === 'colon' || (isKey && opens)) this.noteUnexpected(token)
    else if (opens) this.brackets.push(token)
    else this.checkScalar(token, isKey)
    if (opens) this.expected = this.itemStart
    else this.expected = isKey ? 'colon' : 'comma'
  }

  private noteLostComma(token: Token): void {
    const { previous = token } = this
    const gap = this.json.slice(previous.end, token.start)
    if (this.brackets.length === 0) {
      // Bulk APIs take one document a line, and some of them under the type of plain JSON.
      if (!gap.includes('\n') || !/^[{[]/.test(token.text)) this.noteAfterEnd(token)
    } else if (token.kind === 'other' || token.kind === 'word') this.noteUnexpected(token)
    else if (gap === '' && (previous.kind === 'string' || previous.kind === 'literal'))
      this.noteUnexpected(token)
    else if (this.itemStart === 'key' && /^[{[]/.test(token.text)) this.noteUnexpected(token)
    else {
      const end = last(previous)
      this.note('missing-comma', end, replace(end, `${previous.text.at(-1)},`))
    }
  }

  /** Where a string went wrong, the parser notices only at the token after it. */
  private noteUnexpected(token: Token): void {
    const { previous = token } = this
    const touchesString = previous.kind === 'string' && previous.end === token.start
    const isText = token.kind !== 'punctuation' && token.kind !== 'other'
    if (previous.kind === 'string' && CURLY_CLOSER.test(previous.text))
      this.noteOpenString(previous)
    else if (touchesString && (isText || endsInGraphqlArguments(previous.text))) {
      this.noteCutString(previous)
    } else if (this.expected === 'colon') {
      const isSure = previous.kind === 'string' && matchAt(LONE_VALUE, this.json, previous.end)
      this.noteLast('missing-colon', token, isSure ? [replace(last(previous), '":')] : [])
    } else if (previous.text === ':') this.note('missing-value', previous)
    else this.noteLast('unexpected', token, this.itemStart === 'key' ? this.closeEarlier() : [])
  }

  /** An item of a list, where a key is due, shows that the object before it was left open. */
  private closeEarlier(): Edit[] {
    return this.brackets.at(-2)?.text === '[' ? closeByIndentation(this.json) : []
  }

  private noteCutString(string: Token): void {
    const { json } = this
    const isKey = this.expected === 'colon'
    const doubled = dropDoubledQuote(json, string)
    if (doubled.length > 0) this.noteLast('doubled-quote', spanAt(string.end), doubled)
    else if (/[,:]\s*"$/.test(string.text.slice(-80)) && !endsInGraphqlArguments(string.text)) {
      this.noteLast('open-string', first(string), isKey ? closeKey(json, string) : [])
    } else {
      const isValue = !isKey && this.itemStart === 'key'
      this.noteLast('inner-quote', last(string), isValue ? escapeInnerQuotes(json, string) : [])
    }
  }

  private noteOpenString(token: Token): void {
    const offset = token.text.search(CURLY_CLOSER)
    const curly = spanAt(token.start + offset)
    if (offset >= 0) this.note('typographic', curly, replace(curly, '"'))
    else if (
      token.kind === 'open-string' &&
      this.previous?.text === ':' &&
      !ENDS_DOUBTFULLY.test(token.text)
    ) {
      const end = last(token)
      const [mark] = NEXT_MEMBER.exec(this.json.slice(end.start, end.start + 200))?.[0] ?? ''
      if (mark)
        this.note('open-string', first(token), replace(end, mark === ',' ? '",' : `${mark}"`))
    }
    const isKey = token.kind === 'open-string' && this.expected === 'key'
    this.noteLast('open-string', first(token), isKey ? closeKey(this.json, token) : [])
  }

  private checkScalar(token: Token, isKey: boolean): void {
    const { kind, text } = token
    const requoted = [replace(first(token), '"'), replace(last(token), '"')]
    const literal = isKey ? undefined : LITERALS.get(text.toLowerCase())
    const opener =
      kind === 'word' || (kind === 'literal' && isKey) ? openString(this.json, token, isKey) : []
    if (kind === 'string') this.checkString(token)
    else if (opener.length > 0) this.noteLast('unquoted', token, opener)
    else if (kind === 'open-string') this.noteOpenString(token)
    else if (kind === 'curly-string') {
      this.note('typographic', first(token), ...requoted.slice(0, text.endsWith('"') ? 1 : 2))
    } else if (kind === 'single-string') {
      this.note('single-quotes', first(token), ...(text.includes('"') ? [] : requoted))
    } else if (kind === 'escaped-string') {
      const backslashes = [first(token), spanAt(token.end - 2)]
      this.note('escaped-quotes', first(token), ...backslashes.map((span) => replace(span, '')))
    } else if (kind === 'other') this.note('unexpected', token)
    else if (isKey && matchAt(ENDS_ITEM, this.json, token.end)) this.note('unexpected', token)
    else if (isKey) this.note('unquoted', token, replace(token, `"${text}"`))
    else if (kind === 'literal') return
    else if (literal) this.note('foreign-literal', token, replace(token, literal))
    else if (/^-?\.\d+$/.test(text))
      this.note('number', token, replace(token, text.replace('.', '0.')))
    else this.note(/^[+-]?[\d.]+$/.test(text) ? 'number' : 'unquoted', token)
  }

  private checkString(token: Token): void {
    const { text, start } = token
    const mayEscapeByChance = ESCAPES_BY_CHANCE.test(text)
    for (const { index, 1: wrong } of text.matchAll(IN_STRING)) {
      if (!wrong) continue
      const span = spanAt(start + index)
      const isSure =
        wrong !== '\\' || (!mayEscapeByChance && IN_PATTERN.test(text.slice(index, index + 80)))
      const repairs = isSure ? [replace(span, JSON.stringify(wrong).slice(1, -1))] : []
      if (wrong === '\n') this.note('open-string', first(token), ...repairs)
      else this.note(wrong === '\\' ? 'escape' : 'control', span, ...repairs)
    }
  }
}

/** The mistakes in `json`, up to the first one that leaves its meaning unclear. */
export function findJsonMistakes(json: string): JsonMistake[] {
  return new JsonChecker(json).check()
}
