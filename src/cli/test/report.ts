// Turns outcomes into the problems that every report format takes.
import { readFenceOptions } from '../../page/fence-options.js'
import { harmless } from '../../page/frame.js'
import { metaOf } from '../../page/meta.js'
import { fails, type Problem, placeFindings } from '../../page/problem.js'
import type { PageSettings } from '../../page/settings.js'
import { runRules } from '../../rules/run-rules.js'
import { lineOf } from '../../run/examples.js'
import { nameOf } from '../../run/judge.js'
import type { Outcome } from '../../run/outcome.js'
import type { Secrets } from '../../run/secrets.js'
import { count, table } from '../terminal.js'
import type { PageUnderTest } from './pages.js'

/** One example in a report. */
export interface Case {
  readonly file: string
  readonly line: number
  readonly name: string
  readonly outcome: Outcome
  readonly problems: readonly Problem[]
  /** Whether one of the problems fails the run. */
  readonly isFailing: boolean
}

const MOST_LINES = 12

function problemsOf(
  { example, findings }: Outcome,
  { page, input }: PageUnderTest,
  settings: PageSettings,
): Problem[] {
  const rated = findings.flatMap(({ rule, message, block, start, end }) => {
    // `ignore=` counts on the request's fence, and on that of its response.
    const own = [example.block, block].reduce(
      (sum, fence) => readFenceOptions(metaOf(fence), sum).settings,
      settings,
    )
    const severity = own.rules[rule] ?? runRules.find(({ id }) => id === rule)?.severity ?? 'error'
    return severity === 'off'
      ? []
      : { rule, severity, message, start, end, fence: block, part: 'source' as const }
  })
  return placeFindings(rated, ({ line }) => ({ path: input.path, lines: page.lines, line }))
}

export function casesOf(page: PageUnderTest, settings: PageSettings, secrets: Secrets): Case[] {
  return page.outcomes.map((outcome) => {
    const { example } = outcome
    const problems = problemsOf(outcome, page, settings)
    const isFailing = problems.some((problem) => fails(problem, settings.failOn))
    return {
      file: page.name,
      line: lineOf(example),
      name: nameOf(example, secrets),
      outcome,
      problems,
      isFailing,
    }
  })
}

export function withOnly(item: Case, problems: readonly Problem[], { failOn }: PageSettings): Case {
  return { ...item, problems, isFailing: problems.some((problem) => fails(problem, failOn)) }
}

/** For a person to read: the examples of a page that are not run for one reason get one finding. */
export function folded(problems: readonly Problem[]): Problem[] {
  const groups = new Map<unknown, Problem[]>()
  for (const problem of problems) {
    const key = problem.rule === 'not-run' ? problem.message : problem
    if (!groups.get(key)?.push(problem)) groups.set(key, [problem])
  }
  return [...groups.values()].flatMap(([first, ...rest]) => {
    if (!first || rest.length === 0) return first ?? []
    const lines = rest.slice(0, MOST_LINES).map(({ start }) => start.line)
    const where = `${rest.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}${rest.length > MOST_LINES ? ', …' : ''}`
    return {
      ...first,
      message: `${first.message} (Also for ${count(rest.length, 'more example')}: ${where}.)`,
    }
  })
}

export function countResults(cases: readonly Case[], isDry: boolean): string {
  const having = (result: Outcome['result']): number =>
    cases.filter(({ outcome }) => outcome.result === result).length
  const uncompared = cases.filter(({ outcome }) => outcome.uncompared).length
  const all = `${count(cases.length, 'example')} in ${count(new Set(cases.map(({ file }) => file)).size, 'file')}`
  if (isDry) return `${all}: ${having('passed')} to send, ${having('not-run')} not run.`
  return `${all}: ${having('passed')} passed, ${having('failed')} failed, ${having('not-run')} not run, ${uncompared} uncompared.`
}

/** A line for each example: where it would go in a dry run, or else what became of it. */
export function listCases(cases: readonly Case[], isDry: boolean): string {
  const rows = cases.map(({ file, line, name, outcome: { example, result, url, uncompared } }) => {
    const place = `${file}:${line}`
    if (isDry) return [place, url ? `${example.method} ${url}` : `${name} (not run)`]
    return [
      place,
      result.replace('-', ' '),
      uncompared ? `${name} (uncompared: ${uncompared})` : name,
    ]
  })
  return rows.length > 0 ? `${table(rows.map((row) => row.map(harmless)))}\n\n` : ''
}
