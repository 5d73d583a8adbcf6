import type { Output } from '../io.js'
import { printJson } from '../json-output.js'
import type { Reporter } from './reporter.js'

export function jsonReporter(output: Output): Reporter {
  const records: object[] = []
  return {
    file({ name }, problems): void {
      for (const { start, end, rule, severity, message, fixKind } of problems) {
        records.push({
          file: name,
          line: start.line,
          column: start.column,
          endLine: end.line,
          endColumn: end.column,
          rule,
          severity,
          message,
          fixable: fixKind === 'safe',
          ...(fixKind === 'suggestion' && { suggestion: true }),
        })
      }
    },
    end: (): void => printJson(output, records),
  }
}
