import { type Diagnostic, lint } from '../../src/core.js'
import { createApi } from '../../src/openapi/api.js'
import { EXAMPLE_SPEC } from '../../src/openapi/example.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import { fixSource } from '../../src/pipeline/fix.js'
import type { Options } from '../../src/pipeline/options.js'
import { openApiRules } from '../../src/rules/openapi/index.js'
import type { Rule } from '../../src/rules/rule.js'

/** With the curl tab alone, no finding depends on what a client can send. */
export const CURL_ONLY: Options = { targets: ['curl'] }

/** The warnings and errors, and whatever `rule` reports. */
export function findings(source: string, options?: Options, rule?: string | null): Diagnostic[] {
  return lint(source, options).filter((found) => found.severity !== 'info' || found.rule === rule)
}

export const fixed = (source: string, options: Options = CURL_ONLY): string =>
  fixSource(source, resolveOptions(options))

/** With the suggestions too. */
export const fixedUnsafely = (source: string, options: Options = CURL_ONLY): string =>
  fixSource(source, resolveOptions(options), { unsafe: true })

/** What a rule needs to report anything. */
export function optionsFor(rule: Rule): Options {
  if (rule.id === 'unsupported-by-target') return { targets: ['fetch'] }
  return openApiRules.some(({ id }) => id === rule.id)
    ? { ...CURL_ONLY, openapi: createApi(EXAMPLE_SPEC) }
    : CURL_ONLY
}
