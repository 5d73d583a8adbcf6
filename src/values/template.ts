// What the build hands to the browser, and how the browser makes code of it.

/** What a value must be, and what it becomes, in one part of a request. Undefined refuses it. */
const encodings = {
  text: (value) => value,
  ascii: (value) => only(/^[ -~]*$/, value),
  user: (value) => only(/^[ -9;-~]*$/, value),
  // curl gives these characters a meaning in the value of --form, or of --data.
  part: (value) => only(/^(?!["@<(])[ -:<-~]*$/, value),
  // Clients resolve a `..` segment, each in its own way.
  path: (value) =>
    /(?:^|\/)\.\.?(?:\/|$)/.test(value)
      ? undefined
      : percentEncode(value).replace(/%2F|%3A|%40/g, decodeURIComponent),
  percent: (value) => percentEncode(value),
  json: (value) => inAscii(JSON.stringify(value).slice(1, -1)),
  base: (value) => only(/^https?:\/\/[\w.-]+(?::\d+)?(?:\/[\w.~%-]+)*$/, value.replace(/\/+$/, '')),
  host: (value) => only(/^[\w.-]+(?::\d+)?$/, value),
  /** For a place that may need any of the others. They all leave such a value as it is. */
  plain: (value) => only(/^\w[\w.-]*$/, value),
} satisfies Record<string, (value: string) => string | undefined>

export type Encoding = keyof typeof encodings

/** How one kind of string literal holds text. */
export interface Escapes {
  readonly backslashed: string
  readonly replaced?: Readonly<Record<string, string>>
  /** The compiler may read the file in another encoding, so all else becomes `\u` escapes. */
  readonly isAscii?: true
}

/** A stretch of a tab's code that gives way to a value. */
export interface Hole {
  readonly name: string
  readonly start: number
  readonly end: number
  readonly encoding: Encoding
  /** Without them, the hole takes only text that no string has to escape. */
  readonly escapes?: Escapes
  /** Quotes, where the value stands in for an expression. */
  readonly open?: string
  readonly close?: string
}

export interface TabTemplate {
  readonly code: string
  /** The offset of some character in a string, from which a value takes its colour. */
  readonly stringAt: number
  /** In the order of the code. */
  readonly holes: readonly Hole[]
  /** An import or a function that nothing uses once all these values are filled in. */
  readonly unused?: {
    readonly start: number
    readonly end: number
    readonly names: readonly string[]
  }
}

export interface Field {
  /** From `valueName`. */
  readonly name: string
  readonly isSecret: boolean
}

export interface GroupTemplate {
  readonly fields: readonly Field[]
  readonly tabs: readonly TabTemplate[]
}

export interface Filling {
  readonly start: number
  readonly end: number
  /** With its quotes. */
  readonly text: string
  /** Undefined where code is only removed. */
  readonly hole?: Hole
}

function only(pattern: RegExp, value: string): string | undefined {
  return pattern.test(value) ? value : undefined
}

function percentEncode(value: string): string {
  const encode = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase()}`
  return encodeURIComponent(value).replace(/[!'()*]/g, encode)
}

function inAscii(text: string): string {
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export const isBaseUrl = (text: string): boolean => /^https?:\/\//.test(text)

/** `$API_KEY`, `<api-key>`, `{apiKey}` and `YOUR_API_KEY` are one value. A base URL is its own name. */
export function valueName(spelling: string): string {
  if (isBaseUrl(spelling)) return spelling.replace(/\/+$/, '')
  const words =
    spelling
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .toUpperCase()
      .match(/[\p{L}\d]+/gu) ?? []
  return words.join('_').replace(/^YOUR_/, '')
}

export function escapeText(text: string, { backslashed, replaced, isAscii }: Escapes): string {
  const escaped = [...text].map(
    (character) =>
      replaced?.[character] ?? (backslashed.includes(character) ? `\\${character}` : character),
  )
  return isAscii ? inAscii(escaped.join('')) : escaped.join('')
}

/** Control characters, line separators and half a surrogate pair. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029]/u

function fillHole(hole: Hole, value: string): Filling | undefined {
  const { start, end, escapes, open = '', close = '' } = hole
  const encoded = UNWRITABLE.test(value) ? undefined : encodings[hole.encoding](value)
  const text =
    encoded && (escapes ? escapeText(encoded, escapes) : only(/^[\w.+/=:@,-]+$/, encoded))
  return text ? { start, end, text: open + text + close, hole } : undefined
}

/** The edits, in the order of the code. A value goes into all of its holes, or into none. */
export function fillings(
  { holes, unused }: TabTemplate,
  values: ReadonlyMap<string, string>,
): Filling[] {
  const tried = holes.map((hole) => fillHole(hole, values.get(hole.name) ?? ''))
  const refused = new Set(holes.filter((_, index) => !tried[index]).map(({ name }) => name))
  const filled = tried.filter((it): it is Filling => !!it?.hole && !refused.has(it.hole.name))
  if (!unused?.names.every((name) => !refused.has(name))) return filled
  const removal = { start: unused.start, end: unused.end, text: '' }
  return [removal, ...filled].sort((a, b) => a.start - b.start)
}
