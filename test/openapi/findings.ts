import { type Diagnostic, lint } from '../../src/core.js'
import type { Options } from '../../src/pipeline/options.js'
import { openApiRules } from '../../src/rules/openapi/index.js'

export function specFindings(source: string, options: Options): Diagnostic[] {
  return lint(source, { targets: ['curl'], ...options }).filter(({ rule }) =>
    openApiRules.some(({ id }) => id === rule),
  )
}

/** Each finding as its severity, its rule and the text that it points at. */
export function summarize(source: string, options: Options): string[] {
  return specFindings(source, options).map(
    ({ severity, rule, start, end }) => `${severity} ${rule} ${source.slice(start, end)}`,
  )
}
