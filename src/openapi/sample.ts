import { findExcessiveNesting } from '../curl/json.js'
import { readTokens, type Token } from '../rules/support/json-tokens.js'
import { HOLE, type Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'

/** A value in an example, which knows where it is written. */
export type Sample = ObjectSample | ArraySample | Scalar | { readonly type: 'unknown' }

export interface ObjectSample {
  readonly type: 'object'
  readonly span: Span
  readonly members: Member[]
  /** Whether some members are left out, or not known until the command runs. */
  isPartial: boolean
  /** From names such as `items[0][price]`, and so it may stand for a list of objects too. */
  readonly isFromPairs?: boolean
}

export interface ArraySample {
  readonly type: 'array'
  readonly span: Span
  readonly items: Sample[]
}

export interface Scalar {
  /** `text`, from a URL or form, may stand for any type. */
  readonly type: 'string' | 'number' | 'boolean' | 'null' | 'text'
  readonly span: Word
  readonly text: string
}

export interface Member {
  readonly name: string
  readonly span: Word
  readonly value: Sample
}

export const UNKNOWN: Sample = { type: 'unknown' }

function readString({ text, start, end }: Token, body: Word): Scalar {
  const span = end - start > 2 ? body.slice(start + 1, end - 1) : body.slice(start, end)
  const decoded = text.includes('\\')
    ? String(JSON.parse(text.replaceAll(HOLE, '\\u0000')))
    : text.slice(1, -1)
  return { type: 'string', span, text: decoded }
}

/** Commas are skipped, because an author who leaves members out is loose with them. */
class JsonReader {
  private readonly tokens: Token[]

  constructor(private readonly body: Word) {
    this.tokens = [...readTokens(body.text)].filter(({ text }) => text !== ',').reverse()
  }

  readAll(): Sample {
    const sample = this.read()
    return this.tokens.length > 0 ? UNKNOWN : sample
  }

  private takes(text: string): boolean {
    return this.tokens.at(-1)?.text === text && this.tokens.pop() !== undefined
  }

  private read(): Sample {
    const token = this.tokens.pop()
    if (token?.kind === 'stand-in') return UNKNOWN
    if (token?.kind === 'string') return readString(token, this.body)
    if (!token) throw new SyntaxError('The JSON ends early.')
    const { kind, text, start, end } = token
    const span = this.body.slice(start, end)
    if (text === '{') return this.readObject(span)
    if (text === '[') return this.readArray(span)
    if (kind !== 'literal') throw new SyntaxError('This is no JSON value.')
    return {
      type: text === 'null' ? 'null' : /^[tf]/.test(text) ? 'boolean' : 'number',
      span,
      text,
    }
  }

  private readArray(span: Span): Sample {
    const items: Sample[] = []
    while (!this.takes(']')) items.push(this.read())
    return { type: 'array', span, items }
  }

  private readObject(span: Span): Sample {
    const object: ObjectSample = { type: 'object', span, members: [], isPartial: false }
    while (!this.takes('}')) {
      const key = this.read()
      const value = this.takes(':') ? this.read() : undefined
      if (key.type === 'string' && value)
        object.members.push({ name: key.text, span: key.span, value })
      else object.isPartial = true
    }
    return object
  }
}

/** JSON in which placeholders, variables and `...` may stand anywhere. Broken JSON is unknown. */
export function readJson(body: Word): Sample {
  if (findExcessiveNesting(body.text) !== undefined) return UNKNOWN
  try {
    return new JsonReader(body).readAll()
  } catch (error) {
    // Too deep a stack is possible too, where a stand-in hides a quote from the count above.
    if (error instanceof SyntaxError || error instanceof RangeError) return UNKNOWN
    throw error
  }
}
