/** The literal texts around the variables of a segment: `{name}.json` is `['', '.json']`. */
export type Template = readonly string[]

export const VARIABLE = /\{([^{}]*)\}/g

export const readTemplate = (text: string): Template => text.split(/\{[^{}]*\}/)

/** Each variable takes at least one character. No regular expression, so nothing backtracks. */
export function fits(template: Template, text: string): boolean {
  const [first = '', ...rest] = template
  const last = rest.pop()
  if (last === undefined) return text === first
  if (!text.startsWith(first)) return false
  let end = first.length
  for (const part of rest) {
    const start = text.indexOf(part, end + 1)
    if (start < 0) return false
    end = start + part.length
  }
  return text.length - last.length > end && text.endsWith(last)
}
