import { harmless } from '../../page/frame.js'
import type { Problem } from '../../page/problem.js'
import type { Io, Output } from '../io.js'
import { type Colors, colorsFor, count } from '../terminal.js'
import type { Reporter, Summary } from './reporter.js'

const severityColors = { error: 'red', warning: 'yellow', info: 'blue' } as const

function formatProblem(file: string, problem: Problem, colors: Colors): string {
  const { start, severity, message, rule, frame } = problem
  const paint = colors[severityColors[severity]]
  const place = colors.bold(`${harmless(file)}:${start.line}:${start.column}:`)
  const headline = `${place} ${paint(`${severity}:`)} ${harmless(message)} ${colors.dim(`[${rule}]`)}`
  const rows = frame
    .replace(/^( +\| +)(\^+)$/m, (_, gutter: string, carets: string) => gutter + paint(carets))
    .replace(/^[ >\d]+\|/gm, (gutter) => colors.dim(gutter))
  return frame === '' ? headline : `${headline}\n${rows}`
}

export function formatSummary(summary: Summary): string {
  const found = [
    summary.error > 0 && count(summary.error, 'error'),
    summary.warning > 0 && count(summary.warning, 'warning'),
    summary.info > 0 && `${summary.info} info`,
  ].filter(Boolean)
  const checked = `${count(summary.blocks, 'curl block')} in ${count(summary.files, 'file')}`
  const nothing = summary.recorded > 0 ? 'no new problems' : 'no problems'
  const { usage } = summary
  const sentences = [
    summary.changed > 0 && `Rewrote ${count(summary.changed, 'block')}.`,
    !summary.results && `Checked ${checked}: ${found.join(', ') || nothing}.`,
    usage && `Compared ${usage.compared} of ${count(usage.examples, 'example')} with the spec.`,
    summary.fixable > 0 && `${summary.fixable} can be fixed with --fix.`,
    summary.suggested > 0 &&
      `--fix --unsafe would apply ${count(summary.suggested, 'suggestion')}.`,
    summary.recorded > 0 && `The baseline hides ${count(summary.recorded, 'finding')}.`,
    summary.results,
  ]
  return sentences.filter(Boolean).join(' ')
}

export function prettyReporter(output: Output, { env }: Io): Reporter {
  const colors = colorsFor(output, env)
  return {
    file({ name }, problems): void {
      output.write(
        problems.map((problem) => `${formatProblem(name, problem, colors)}\n\n`).join(''),
      )
    },
    end(summary): void {
      if (summary.files > 0) output.write(`${colors.bold(formatSummary(summary))}\n`)
    },
  }
}
