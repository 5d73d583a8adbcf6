import { harmless } from '../../page/frame.js'
import type { Problem } from '../../page/problem.js'
import type { Io, Output } from '../io.js'
import { formatSummary } from './pretty.js'
import type { Reporter } from './reporter.js'
import { repositoryPath } from './repository-path.js'
import { StepSummary } from './step-summary.js'

const levels = { error: 'error', warning: 'warning', info: 'notice' } as const

// The runner decodes these, and only these: %25, %0D and %0A, and in properties %3A and %2C.
function escapeData(text: string): string {
  return harmless(text.replace(/[%\r\n]/g, encodeURIComponent))
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent)
}

function annotation(file: string, { start, end, severity, rule, message }: Problem): string {
  // The runner drops columns from an annotation of several lines.
  const columns = start.line === end.line && { col: start.column, endColumn: end.column }
  const properties = { file, line: start.line, endLine: end.line, ...columns, title: rule }
  const pairs = Object.entries(properties).map(
    ([name, value]) => `${name}=${escapeProperty(`${value}`)}`,
  )
  // The log shows the message alone, and only the first ten annotations of a kind appear elsewhere.
  const text = `${file}:${start.line}:${start.column}: ${message} [${rule}]`
  return `::${levels[severity]} ${pairs.join(',')}::${escapeData(text)}\n`
}

export function githubReporter(output: Output, io: Io): Reporter {
  const stepSummary = new StepSummary(io)
  return {
    file({ path }, problems): void {
      const file = repositoryPath(path, io)
      output.write(problems.map((problem) => annotation(file, problem)).join(''))
      for (const problem of problems) stepSummary.add(file, problem)
    },
    end(summary, failures): void {
      if (summary.files > 0) io.stderr.write(`${formatSummary(summary)}\n`)
      stepSummary.write([formatSummary(summary), ...failures])
    },
  }
}
