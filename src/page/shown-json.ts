// JSON as docs show it: abridged with `...`, commented, or one value a line.
import type { Span } from '../text/diagnostic.js'
import { MAX_DEPTH } from '../text/limits.js'
import type { ShownMember, ShownObject, ShownValue } from '../text/shown-value.js'

export type { ShownMember, ShownObject, ShownValue }

export interface JsonMistake extends Span {
  readonly message: string
}

export interface ShownJson {
  /** Usually one. Empty after a mistake that leaves the structure in doubt. */
  readonly values: readonly ShownValue[]
  /** The first place where the text is not JSON, even as docs write it. */
  readonly mistake: JsonMistake | undefined
}

const GAP = /\s+|(?:\/\/|#).*|\/\*[\s\S]*?(?:\*\/|$)/y
/** `...`, `... 12 more`, `(...)`, `<snip>`, and `"..."` where it stands alone. */
const ELLIPSIS = /(?:\.{2,}|…+)(?:[ \w]{1,80}(?:\.{2,}|…|$))?|\((?:\.{2,}|…)\)|<[^<>\n]{1,80}>/my
const ELLIPSIS_MEMBER =
  /\[(?:\.{2,}|…)\]|"(?:\.{2,}|…)"(?:\s*:\s*(?:"(?:\.{2,}|…)"|\.{2,}|…)|(?!\s*:))/y
const PLACEHOLDER = /\$?\{\{[^{}\n]{1,80}\}\}|\$\{?\w+\}?/y
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?(?:\.{3}|…)?(?![\w.])/iy
const KEYWORD = /(?:true|false|null)\b/y

class Unreadable extends Error {}

class Reader {
  mistake: JsonMistake | undefined
  /** Whether the last thing read was `...`, after which the text may just end. */
  private isCutShort = false

  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  readAll(): ShownValue[] {
    const values: ShownValue[] = []
    while (this.next() !== '') {
      if (this.skipEllipses()) continue
      if (values.length > 0 && !/[[{]/.test(this.next())) {
        this.note('This stands after the end of the JSON.')
        return /[\]},"]/.test(this.next()) ? [] : values
      }
      values.push(this.readValue(0))
    }
    return values
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)?.[0]
    this.at += found?.length ?? 0
    return found
  }

  /** The next character that is no blank or comment. */
  private next(): string {
    while (this.take(GAP));
    return this.text.charAt(this.at)
  }

  private accept(character: string): boolean {
    const isThere = this.next() === character
    if (isThere) this.at++
    return isThere
  }

  private note(message: string, start: number = this.at): void {
    if (this.mistake) return
    const place = Math.min(start, this.text.trimEnd().length - 1)
    this.mistake = { start: place, end: place + 1, message }
  }

  private fail(message: string, start?: number): never {
    this.note(message, start)
    throw new Unreadable()
  }

  private skipEllipses(inObject: boolean = false): boolean {
    let found = false
    while (this.next() && (this.take(ELLIPSIS) ?? (inObject && this.take(ELLIPSIS_MEMBER)))) {
      found = true
      this.isCutShort = true
      this.accept(',')
    }
    return found
  }

  private readString(): string {
    const start = this.at
    const typed = this.take(STRING) ?? this.fail('This string is not closed on its line.')
    try {
      return JSON.parse(typed)
    } catch {
      this.note('This string holds a bad escape or a control character.', start)
      return typed.slice(1, -1)
    }
  }

  private readValue(depth: number): ShownValue {
    const first = this.next()
    const start = this.at
    if (depth > MAX_DEPTH) this.fail(`This is nested more than ${MAX_DEPTH} deep.`)
    this.isCutShort = this.take(ELLIPSIS) !== undefined
    if (this.isCutShort || this.take(PLACEHOLDER)) return { type: 'any', start, end: this.at }
    if (first === '"') return { type: 'string', text: this.readString(), start, end: this.at }
    if (first === '[') {
      const items: ShownValue[] = []
      this.readList(']', () => items.push(this.readValue(depth + 1)))
      return { type: 'array', items, start, end: this.at }
    }
    if (first === '{') {
      const members: ShownMember[] = []
      const isAbridged = this.readList('}', () => members.push(this.readMember(depth + 1)))
      return { type: 'object', members, isAbridged, start, end: this.at }
    }
    const number = this.take(NUMBER)
    if (number) return { type: 'number', text: number, start, end: this.at }
    const text = this.take(KEYWORD) ?? this.fail('A JSON value is expected here.')
    return {
      ...(text === 'null' ? { type: 'null' } : { type: 'boolean', text }),
      start,
      end: this.at,
    }
  }

  private readMember(depth: number): ShownMember {
    if (this.next() !== '"') this.fail('A name in double quotes is expected here.')
    const start = this.at
    const key = this.readString()
    const end = this.at
    if (!this.accept(':')) this.fail('A colon is missing after this name.', end - 1)
    return { key, start, end, value: this.readValue(depth) }
  }

  /** Reads from the opening bracket on. Returns whether `...` stands among the entries. */
  private readList(closer: string, readEntry: () => void): boolean {
    const opening = this.at++
    let isAbridged = false
    let comma: number | undefined
    let entryEnd: number | undefined
    for (;;) {
      const gapStart = this.at
      const isElided = this.skipEllipses(closer === '}')
      isAbridged ||= isElided
      if (this.next() === '') {
        if (this.isCutShort) return true
        this.fail(`The \`${closer}\` that closes this is missing.`, opening)
      }
      // A comment after a comma may stand for more entries.
      const isCommented = this.text.slice(gapStart, this.at).trim() !== ''
      if (this.accept(closer)) {
        if (comma !== undefined && !isCommented) this.note('JSON allows no comma here.', comma)
        this.isCutShort = false
        return isAbridged
      }
      if (/[\]}]/.test(this.next())) this.fail(`\`${closer}\` is expected here.`)
      if (entryEnd !== undefined && comma === undefined && !isElided && !this.isCutShort) {
        this.note('A comma is missing after this.', entryEnd - 1)
      }
      readEntry()
      entryEnd = this.at
      comma = this.accept(',') ? this.at - 1 : undefined
    }
  }
}

/** Reads `text` from `start` to its end. The spans count from the start of `text`. */
export function readShownJson(text: string, start: number = 0): ShownJson {
  const reader = new Reader(text, start)
  try {
    const values = reader.readAll()
    return { values, mistake: reader.mistake }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    return { values: [], mistake: reader.mistake }
  }
}
