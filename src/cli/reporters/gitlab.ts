import type { Io, Output } from '../io.js'
import { printJson } from '../json-output.js'
import { withFingerprints } from './fingerprints.js'
import { prettyReporter } from './pretty.js'
import type { Reporter } from './reporter.js'
import { repositoryPath } from './repository-path.js'

const severities = { error: 'major', warning: 'minor', info: 'info' } as const

/** A Code Quality report. That goes to a file, so the job's log gets the usual one. */
export function gitlabReporter(output: Output, io: Io): Reporter {
  const log = prettyReporter(io.stderr, io)
  const issues: object[] = []
  return {
    file(input, problems): void {
      log.file(input, problems)
      const path = repositoryPath(input.path, io)
      for (const [problem, fingerprint] of withFingerprints(path, problems)) {
        issues.push({
          description: problem.message,
          check_name: problem.rule,
          fingerprint,
          severity: severities[problem.severity],
          location: { path, lines: { begin: problem.start.line, end: problem.end.line } },
        })
      }
    },
    end(summary, failures): void {
      log.end(summary, failures)
      printJson(output, issues)
    },
  }
}
