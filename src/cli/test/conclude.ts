// After the last request: updates pages and the baseline, reports, and gives the exit code.
import type { ProjectOnDisk } from '../../config/project.js'
import { harmless } from '../../page/frame.js'
import type { Problem } from '../../page/problem.js'
import type { Session } from '../../run/session.js'
import type { Arguments } from '../arguments.js'
import { closeLedger } from '../check/baseline-flags.js'
import type { Ledger } from '../check/ledger.js'
import { FileError } from '../files/inputs.js'
import { type ExitCode, exitCodeFor, exitCodes, type Io } from '../io.js'
import { formatSummary, prettyReporter } from '../reporters/pretty.js'
import type { CreateReporter, Summary } from '../reporters/reporter.js'
import { count, notify } from '../terminal.js'
import { describeFirstRun } from './first-run.js'
import { formatJunit } from './junit.js'
import type { PageUnderTest, Suite } from './pages.js'
import { type Case, casesOf, countResults, folded, listCases, withOnly } from './report.js'
import { updatePage } from './update.js'

interface Run {
  readonly args: Arguments
  readonly io: Io
  readonly project: ProjectOnDisk
  readonly suite: Suite
  readonly session: Session
  readonly ledger: Ledger | undefined
  /** What ended the run early. */
  readonly trouble: readonly string[]
  /** Undefined for JUnit. */
  readonly createReporter: CreateReporter | undefined
}

interface Settled {
  readonly page: PageUnderTest
  readonly cases: readonly Case[]
  readonly updated: number
  readonly recorded: number
}

const NO_COUNTS = { blocks: 0, changed: 0, fixable: 0, suggested: 0, error: 0, warning: 0, info: 0 }

const problemsIn = (cases: readonly Case[]): Problem[] =>
  cases.flatMap(({ problems }) => problems).sort((a, b) => a.start.offset - b.start.offset)

function tryUpdate(page: PageUnderTest, failures: string[]): ReturnType<typeof updatePage> {
  try {
    return updatePage(page)
  } catch (error) {
    if (!(error instanceof FileError)) throw error
    failures.push(error.message)
    return undefined
  }
}

/** `records` is false for a run that was cut short, and so has not seen every finding. */
function settle(page: PageUnderTest, run: Run, records: boolean, failures: string[]): Settled {
  const { args, project, session, ledger } = run
  const { path } = page.input
  const update = args.has('update') ? tryUpdate(page, failures) : undefined
  const all = casesOf(page, project.settings, session.secrets).map((item) => {
    if (!update?.outcomes.has(item.outcome)) return item
    return withOnly(
      { ...item, outcome: { ...item.outcome, result: 'passed' } },
      [],
      project.settings,
    )
  })
  if (records && (!page.isSetUp || all.length > 0)) ledger?.record(path, problemsIn(all))
  const unrecorded = (problems: readonly Problem[]): readonly Problem[] => {
    if (args.has('no-baseline')) return problems
    return (
      ledger?.unrecorded(path, problems) ?? problems.filter((it) => !project.baseline.has(path, it))
    )
  }
  const cases = all.map((item) => withOnly(item, unrecorded(item.problems), project.settings))
  if (update) ledger?.move(path, page.page.fences, update.page.fences)
  const recorded = problemsIn(all).length - problemsIn(cases).length
  return { page, cases, updated: update?.outcomes.size ?? 0, recorded }
}

function whyNothingWasSent({ session, suite, project }: Run): string | undefined {
  const outcomes = suite.pages.flatMap((page) => (page.isSetUp ? [] : page.outcomes))
  if (suite.runs.length === 0) {
    return `Found no example in ${project.settings.languages.join(' or ')} fences. To take others, add --languages bash,sh,none`
  }
  const wasSent = session.options.isDry
    ? outcomes.some(({ result }) => result === 'passed')
    : session.sent > 0 && outcomes.some(({ result }) => result !== 'not-run')
  const setUpFailed =
    session.sent > 0 &&
    suite.pages.some((page) => page.outcomes.some(({ result }) => result === 'failed'))
  if (wasSent || setUpFailed) return undefined
  return session.options.isDry ? 'No request would be sent.' : 'No example reached a server.'
}

function summarize(settled: readonly Settled[], counted: readonly Case[], isDry: boolean): Summary {
  const total = (key: 'updated' | 'recorded'): number =>
    settled.reduce((sum, page) => sum + page[key], 0)
  const updated =
    total('updated') > 0 ? `Updated ${count(total('updated'), 'shown response')}. ` : ''
  const files = new Set(counted.map(({ file }) => file)).size
  const results = updated + countResults(counted, isDry)
  return { ...NO_COUNTS, files, recorded: total('recorded'), results }
}

/** What the server has printed keeps its lines. */
function printFailure(io: Io, failure: string): void {
  const [first = '', ...rest] = failure.split('\n')
  notify(io, first)
  for (const line of rest) io.stderr.write(`${harmless(line)}\n`)
}

function report(settled: readonly Settled[], run: Run, failures: readonly string[]): void {
  const { args, io, suite, session, createReporter } = run
  const { isDry } = session.options
  const format = args.value('format') ?? 'pretty'
  if (isDry || args.has('verbose')) {
    const log = format === 'pretty' ? io.stdout : io.stderr
    log.write(
      listCases(
        settled.flatMap(({ cases }) => cases),
        isDry,
      ),
    )
  }
  // JUnit goes to a file, so the job's log gets the usual report.
  const reporter = createReporter?.(io.stdout, io) ?? prettyReporter(io.stderr, io)
  const isForPeople = /^(?:pretty|github|junit)$/.test(format)
  for (const { page, cases } of settled) {
    const problems = isForPeople ? folded(problemsIn(cases)) : problemsIn(cases)
    if (problems.length > 0) reporter.file(page.input, problems, page.page)
  }
  // The pages that could not be read have been named already.
  for (const failure of failures.slice(suite.failures.length)) printFailure(io, failure)
  // Set-up requests count only when they fail.
  const counted = settled.map(({ page, cases }) =>
    cases.filter(({ outcome }) => !page.isSetUp || outcome.findings.length > 0),
  )
  const summary = summarize(settled, counted.flat(), isDry)
  reporter.end(summary, failures)
  if (!createReporter) io.stdout.write(formatJunit(counted, failures))
  if (/^(?:json|sarif)$/.test(format) && summary.files > 0)
    io.stderr.write(`${formatSummary(summary)}\n`)
}

export function conclude(run: Run): ExitCode {
  const { args, io, suite, session, ledger, trouble } = run
  const isPretty = (args.value('format') ?? 'pretty') === 'pretty'
  if (session.settings.servers.length === 0 && suite.runs.length > 0) {
    const output = isPretty ? io.stdout : io.stderr
    output.write(describeFirstRun(suite))
    if (isPretty) return exitCodes.trouble
  }
  const nothingSent =
    trouble.length + suite.failures.length === 0 ? whyNothingWasSent(run) : undefined
  const failures = [...suite.failures, ...trouble, ...(nothingSent ? [nothingSent] : [])]
  const isComplete = trouble.length === 0 && !nothingSent && session.lost.size === 0
  const records = args.has('update-baseline') && isComplete
  if (args.has('update-baseline') && !isComplete)
    failures.push('The run was cut short, so nothing is recorded.')
  const settled = suite.pages.map((page) => settle(page, run, records, failures))
  const unsaved =
    ledger && (records || !args.has('update-baseline')) ? closeLedger(ledger, args, io) : []
  report(settled, run, failures)
  // The baseline cannot excuse a server that has died, since the rest was not tested.
  const failed =
    session.lost.size > 0 || settled.some(({ cases }) => cases.some(({ isFailing }) => isFailing))
  return exitCodeFor({ failed, failures: [...failures, ...unsaved] })
}
