// After PowerShell's about_Quoting_Rules and about_Special_Characters.

/** Text, and variables by their names, such as `env:TOKEN`. */
export type Text = readonly (string | { readonly variable: string })[]

const NEEDS_NO_QUOTES = /^(?:[A-Za-z][\w./:=-]*|0|[1-9]\d{0,8})$/
/** PowerShell takes typographic quotes for plain ones. */
const SINGLE_QUOTES = /['‘’‚‛]/g
const ACTIVE_IN_DOUBLE_QUOTES = /[$`"“”„]/g
const CONTROLS = /[\0-\x1f\x7f]/g
const NAMED: Readonly<Record<string, string>> = { '\n': '`n', '\r': '`r', '\t': '`t' }

/** Characters that only `` `u{…} `` can write, which Windows PowerShell does not have. */
export const UNNAMED_CONTROL = /[\0-\b\v\f\x0e-\x1f\x7f]/

const escapeControl = (character: string): string =>
  NAMED[character] ?? `\`u{${character.charCodeAt(0).toString(16)}}`

const literalOf = (text: Text): string | undefined =>
  text.every((part) => typeof part === 'string') ? text.join('') : undefined

function interpolate(text: Text, escapeText: (run: string) => string): string {
  const parts = text.map((part, index) => {
    if (typeof part === 'string') return escapeText(part)
    const next = text[index + 1]
    const runsOn = typeof next === 'string' && /^[\w:?\P{ASCII}]/u.test(next)
    return runsOn ? `\${${part.variable}}` : `$${part.variable}`
  })
  return parts.join('')
}

/** A string on one line. */
export function quote(text: Text): string {
  const plain = literalOf(text)
  if (plain !== undefined && plain.search(CONTROLS) < 0) {
    return `'${plain.replace(SINGLE_QUOTES, '$&$&')}'`
  }
  const escapeText = (run: string): string =>
    run.replace(ACTIVE_IN_DOUBLE_QUOTES, '`$&').replace(CONTROLS, escapeControl)
  return `"${interpolate(text, escapeText)}"`
}

export function argument(text: Text): string {
  const plain = literalOf(text)
  return plain !== undefined && NEEDS_NO_QUOTES.test(plain) ? plain : quote(text)
}

/** A string in which quotes and line breaks stand as they are, if it has any. */
export function hereString(text: Text): string {
  const shape = text.map((part) => (typeof part === 'string' ? part : '_')).join('')
  const plain = literalOf(text)
  const suits = shape.includes('\n') || (plain === undefined && shape.includes('"'))
  const isHidden = shape.includes('\r') || UNNAMED_CONTROL.test(shape)
  if (!suits || isHidden || !shape.trim()) return quote(text)
  if (plain !== undefined && !/^[ \t]*['‘’‚‛]@/m.test(plain)) return `@'\n${plain}\n'@`
  const escapeText = (run: string): string => run.replace(/[$`]|["“”„](?=@)(?<=^[ \t]*.)/gm, '`$&')
  return `@"\n${interpolate(text, escapeText)}\n"@`
}
