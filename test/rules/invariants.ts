import { convertAll, type Diagnostic, lint, type Options } from '../../src/core.js'
import { isCurlRequest } from '../../src/pipeline/detect.js'
import { maskSecrets } from '../../src/rules/support/secrets.js'
import type { Span } from '../../src/text/diagnostic.js'
import { CURL_ONLY, fixed } from './findings.js'

function findFault(diagnostic: Diagnostic, source: string): string | undefined {
  const isInside = ({ start, end }: Span): boolean =>
    Number.isInteger(start) && 0 <= start && start <= end && end <= source.length
  const edits = (diagnostic.fix ?? []).toSorted((a, b) => a.start - b.start || a.end - b.end)
  if (!isInside(diagnostic)) return 'lies outside the source'
  if (!edits.every(isInside)) return 'has a fix outside the source'
  if (edits.some(({ start }, index) => start < (edits[index - 1]?.end ?? 0))) {
    return 'has edits that overlap'
  }
  return /[\0-\x1f\x7f]/.test(diagnostic.message) ? 'has a control character' : undefined
}

/** What must hold for any source at all. Returns what does not. */
export function brokenInvariants(source: string, options?: Options): string[] {
  const { tabs, diagnostics } = convertAll(source, options)
  const faults = [...lint(source, options), ...diagnostics].flatMap((diagnostic) => {
    const fault = findFault(diagnostic, source)
    return fault ? `${diagnostic.rule} ${fault}` : []
  })
  const hasError = diagnostics.some(({ severity }) => severity === 'error')
  if (hasError !== (tabs.length === 0)) faults.push('tabs and errors disagree')
  if (lint(fixed(source), CURL_ONLY).some(({ fixKind }) => fixKind === 'safe'))
    faults.push('--fix does not settle')
  if (maskSecrets(source).length !== source.length) faults.push('masking moves the text')
  if (isCurlRequest(source) && !source.includes('curl')) faults.push('is taken for a request')
  return faults
}
