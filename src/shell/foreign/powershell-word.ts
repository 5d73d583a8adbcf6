// After PowerShell's about_Quoting_Rules, about_Special_Characters and about_Parsing.
import { ANGLE_PLACEHOLDER } from '../../request/placeholder.js'
import { type Quotable, quotePieces } from '../bash/quote.js'
import { type Cursor, expansion, type Parts } from './cursor.js'

/** PowerShell takes typographic quotes for plain ones. */
const SINGLE = /['‘’‚‛]/y
const DOUBLE = /["“”„]/y
const VARIABLE = /\$(?:\{(?:env:)?([A-Za-z_]\w*)\}|(?:env:)?([A-Za-z_]\w*))/iy
const PLACEHOLDER = new RegExp(ANGLE_PLACEHOLDER.source, 'uy')
const BARE_END = /[ \t\n;|<>()]|&(?!\w+=)|`[ \t]*\n|$/y

// biome-ignore format: a small table
const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v',
}

function readEscape(cursor: Cursor): Quotable | undefined {
  const [, code, character] = cursor.take(/`(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|(.))/isy) ?? []
  if (character === '0') return cursor.refuse()
  if (code) return { text: String.fromCodePoint(Number.parseInt(code, 16)) }
  return character === undefined ? undefined : { text: ESCAPES[character] ?? character }
}

/** A string that stands before `after` in one of the expressions below. */
function readOperand(cursor: Cursor, after: RegExp): Parts {
  // Without a `$(` of its own, so that nesting has a bound.
  const isFlat = cursor.peek(/'|"(?:[^"`$]|`.|\$(?!\())*"/sy)
  const parts = isFlat ? readString(cursor) : undefined
  if (!parts || !cursor.take(after)) cursor.refuse()
  return parts ?? []
}

/** Between braces in double quotes, bash keeps single quotes as text. */
function asFallback(parts: Parts): string {
  const escapeText = (text: string): string =>
    text.replace(/["$`\\}]/g, '\\$&').replaceAll("'", '"\'"')
  return parts
    .map(({ text, typed }) => typed?.replace(/^\$(\w+)$/, '${$1}') ?? escapeText(text))
    .join('')
}

function readDefault(cursor: Cursor): Quotable | undefined {
  const [, name, operator] = cursor.take(/\$env:(\w+) (\?\?|\? \$env:\1 :) /iy) ?? []
  const tested = name ?? cursor.take(/if \(\$env:(\w+)\) \{ \$env:\1 \} else \{ /iy)?.[1]
  if (!tested) return undefined
  const fallback = asFallback(readOperand(cursor, name ? /(?:)/y : / \}/y))
  return expansion(`\${${cursor.spell(tested)}${operator === '??' ? '-' : ':-'}${fallback}}`)
}

const UNWRAPPED = "| tr -d '\\n'"
const TRIMMED = /\)\)?\.TrimEnd\((?:"`n")?\)/iy

/** What stands before and after a string, and the same for bash. */
const CONVERSIONS: readonly (readonly [RegExp, RegExp, string, string])[] = [
  [/\(Get-Content -Raw /iy, TRIMMED, 'cat', ''],
  [/\[IO\.File\]::ReadAllText\(\(Convert-Path (?:-LiteralPath )?/iy, TRIMMED, 'cat', ''],
  [
    /\[Convert\]::ToBase64String\(\(Get-Content -AsByteStream -Raw /iy,
    /\)\)/y,
    'base64 <',
    ` ${UNWRAPPED}`,
  ],
  [
    /\[Convert\]::ToBase64String\(\[IO\.File\]::ReadAllBytes\(\(Convert-Path (?:-LiteralPath )?/iy,
    /\)\)\)/y,
    'base64 <',
    ` ${UNWRAPPED}`,
  ],
  [
    /\[Convert\]::ToBase64String\(\[Text\.Encoding\]::UTF8\.GetBytes\(/iy,
    /\)\)/y,
    'printf %s',
    ` | base64 ${UNWRAPPED}`,
  ],
]

/** One of the few expressions that have a counterpart in bash, if one starts here. */
export function readExpression(cursor: Cursor): Quotable | undefined {
  for (const [before, after, head, tail] of CONVERSIONS) {
    if (!cursor.take(before)) continue
    return expansion(`$(${head} ${quotePieces(readOperand(cursor, after))}${tail})`)
  }
  const command = cursor.take(/\(([a-z]+(?: [\w./:=-]+)*)\) -join "`n"/y)?.[1]
  return command ? expansion(`$(${command})`) : readDefault(cursor)
}

function readSubexpression(cursor: Cursor): Quotable | undefined {
  const [, scope, plain] = cursor.take(/\$\(\$(env:)?([A-Za-z_]\w*)\)/iy) ?? []
  if (plain) return cursor.variable(plain, !scope)
  const start = cursor.position
  const value = cursor.take(/\$\(/y) && readExpression(cursor)
  return value && cursor.take(/\)/y) ? value : cursor.refuse(start)
}

/** One character, escape or expansion of text in which PowerShell expands. */
function readExpandable(cursor: Cursor): Quotable {
  const special = cursor.peek(/\$\(/y) ? readSubexpression(cursor) : readEscape(cursor)
  if (special) return special
  const [typed = '', braced, name = braced] = cursor.take(VARIABLE) ?? []
  return name ? cursor.variable(name, !typed.includes(':')) : { text: cursor.next() }
}

function readUntil(cursor: Cursor, closer: RegExp, readPart: () => Quotable, start: number): Parts {
  const parts: Parts = []
  const isQuote = closer === SINGLE || closer === DOUBLE
  while (!cursor.isAtEnd) {
    if (!cursor.take(closer)) parts.push(readPart())
    else {
      const doubled = isQuote && cursor.take(closer)
      if (!doubled) return parts
      parts.push({ text: doubled[0] })
    }
  }
  cursor.refuse(start)
  return parts
}

/** A quoted string or here-string, if one starts here. */
export function readString(cursor: Cursor): Parts | undefined {
  const start = cursor.position
  const verbatim = (): Quotable => ({ text: cursor.next() })
  const expandable = (): Quotable => readExpandable(cursor)
  if (cursor.take(/@'[ \t]*\n/y)) return readUntil(cursor, /\n'@/y, verbatim, start)
  if (cursor.take(/@"[ \t]*\n/y)) return readUntil(cursor, /\n"@/y, expandable, start)
  if (cursor.take(SINGLE)) return readUntil(cursor, SINGLE, verbatim, start)
  if (!cursor.take(DOUBLE)) return undefined
  // `"{\"a\":1}"` fails in PowerShell, but what its author means is plain.
  const hasBashEscapes = cursor.peek(/[[{\s]+\\"(?!")/y) !== null
  const readPart = (): Quotable =>
    hasBashEscapes && cursor.take(/\\"/y) ? { text: '"' } : expandable()
  return readUntil(cursor, DOUBLE, readPart, start)
}

export function readPowerShellWord(cursor: Cursor): Parts {
  const start = cursor.position
  const isExpression = cursor.peek(/@[{(]|\{(?![\w{])|\$(?:env:)?\w+[.[]/iy)
  const string = isExpression ? cursor.refuse() : readString(cursor)
  if (string) {
    // Text right after a closing quote would be another argument, which nobody intends.
    if (!cursor.peek(BARE_END)) cursor.refuse(start)
    return string
  }
  const parts: Parts[] = []
  for (;;) {
    const placeholder = cursor.take(PLACEHOLDER)
    if (placeholder) parts.push([{ text: placeholder[0] }])
    else if (cursor.peek(BARE_END)) return parts.flat()
    else parts.push(readString(cursor) ?? [readExpandable(cursor)])
  }
}
