import type { Span } from '../text/diagnostic.js'

/** The literal texts around the variables of a segment: `{name}.json` is `['', '.json']`. */
export type Template = readonly string[]

export const VARIABLE = /\{([^{}]*)\}/g

export const readTemplate = (text: string): Template => text.split(/\{[^{}]*\}/)

/**
 * Where the variables stand in a text that fits. Each takes at least one character. No regular
 * expression, so nothing backtracks.
 */
export function variablesIn(template: Template, text: string): Span[] | undefined {
  const [first = '', ...rest] = template
  const last = rest.pop()
  if (last === undefined) return text === first ? [] : undefined
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined
  const spans: Span[] = []
  let start = first.length
  for (const part of rest) {
    const end = text.indexOf(part, start + 1)
    if (end < 0) return undefined
    spans.push({ start, end })
    start = end + part.length
  }
  const end = text.length - last.length
  return end > start ? [...spans, { start, end }] : undefined
}

export const fits = (template: Template, text: string): boolean =>
  variablesIn(template, text) !== undefined
