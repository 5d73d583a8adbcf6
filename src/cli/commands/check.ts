import { relative } from 'node:path'
import { readPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import { loadProject, type ProjectOnDisk } from '../../config/project.js'
import type { DecodedText } from '../../files/encoding.js'
import type { Usage } from '../../openapi/usage.js'
import { fails, type Problem } from '../../page/problem.js'
import { requestsOn } from '../../page/requests.js'
import { type Arguments, choose, UsageError } from '../arguments.js'
import { closeLedger, openLedger } from '../check/baseline-flags.js'
import { formatDiff } from '../check/diff.js'
import type { Ledger } from '../check/ledger.js'
import { checkPage, type FixedPage, repairPage, repairText } from '../check/page.js'
import type { Command } from '../command.js'
import { forEachInput, forEachInputUntilStopped } from '../files/batch.js'
import { type Input, readInput, streamInputs } from '../files/inputs.js'
import { type ExitCode, exitCodeFor, type Io } from '../io.js'
import { flagOptions, optionFlags, pageFlags } from '../option-flags.js'
import { SkippedFences } from '../pages/skipped.js'
import { reporters } from '../reporters/index.js'
import type { Summary } from '../reporters/reporter.js'
import { colorsFor, notify } from '../terminal.js'

interface Task {
  readonly args: Arguments
  readonly io: Io
  readonly project: ProjectOnDisk
  /** Takes the place of the project's baseline in a run that changes it. */
  readonly ledger: Ledger | undefined
  /** Notes which specs the examples match. */
  readonly usage: Usage | undefined
}

function checkInput(input: Input, content: DecodedText, task: Task): FixedPage {
  const { args, io, project, ledger, usage } = task
  const { path } = input
  const settings = project.settingsFor(path)
  const before = checkPage(path, content.text, settings)
  const pages = before.excerpts ?? (before.page ? [{ page: before.page, settings }] : [])
  for (const its of pages) usage?.add(requestsOn(its.page, its.settings), its.settings)
  const repair = { settings, normalize: args.has('normalize'), unsafe: args.has('unsafe') }
  if (args.has('diff')) {
    const { text } = repairText(path, content.text, before, repair)
    io.stdout.write(formatDiff(input.name, content.text, text, colorsFor(io.stdout, io.env)))
    return { ...before, changed: 0 }
  }
  const after = args.has('fix')
    ? repairPage(input, content, before, repair, io.stdout)
    : { ...before, changed: 0 }
  if (args.has('update-baseline')) ledger?.record(path, after.problems)
  else if (ledger?.holds(path)) {
    const page = before.page ?? readPage(content.text, dialectOf(path))
    ledger.follow(path, { page, ...before }, { page, ...after })
  }
  return after
}

function unrecorded(path: string, problems: readonly Problem[], task: Task): readonly Problem[] {
  const { args, project, ledger } = task
  if (args.has('no-baseline')) return problems
  if (ledger) return ledger.unrecorded(path, problems)
  return problems.filter((problem) => !project.baseline.has(path, problem))
}

function addUp(summary: Summary, outcome: FixedPage, shown: readonly Problem[]): void {
  summary.files++
  summary.blocks += outcome.blocks
  summary.changed += outcome.changed
  summary.recorded += outcome.problems.length - shown.length
  for (const { severity, fixKind } of shown) {
    summary[severity]++
    if (fixKind === 'safe') summary.fixable++
    if (fixKind === 'suggestion') summary.suggested++
  }
}

function checkFlags(args: Arguments): void {
  const needsFix = ['normalize', 'unsafe'].find((flag) => args.has(flag))
  if (needsFix && !args.has('fix') && !args.has('diff')) {
    throw new UsageError(`--${needsFix} rewrites files, so it needs --fix, or --diff to see how.`)
  }
  if (args.has('diff') && args.has('update-baseline')) {
    throw new UsageError('--diff writes nothing. Run --update-baseline by itself.')
  }
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  checkFlags(args)
  const diff = args.has('diff')
  const fix = args.has('fix') && !diff
  const createReporter = await choose('format', args.value('format') ?? 'pretty', reporters)()
  const ledger = diff ? undefined : openLedger(args, io)
  const project = loadProject(
    { ...flagOptions(args, io), ...(ledger && { baseline: false }) },
    io.cwd,
  )
  const { languages, failOn, apis } = project.settings
  const usage =
    apis.length > 0 ? new (await import('../../openapi/usage.js')).Usage(apis) : undefined
  const task = { args, io, project, ledger, usage }
  const inputs = await streamInputs(args.positionals, args.value('stdin-filename'), io, {
    withSamples: true,
  })

  // A diff, or the fixed page from standard input, goes to standard output, so the report makes room.
  const makesRoom = diff || (fix && args.positionals.includes('-'))
  const reporter = createReporter(makesRoom ? io.stderr : io.stdout, io)
  const skipped = new SkippedFences(languages)
  const counts = { error: 0, warning: 0, info: 0, fixable: 0, suggested: 0, recorded: 0 }
  const summary = { files: 0, blocks: 0, changed: 0, ...counts }
  let failed = false
  const forEach = fix || ledger ? forEachInputUntilStopped : forEachInput
  const failures = await forEach(inputs, io, (input, beforePrinting) => {
    const content = readInput(input, io)
    const outcome = checkInput(input, content, task)
    const shown = unrecorded(input.path, outcome.problems, task)
    addUp(summary, outcome, shown)
    if (!outcome.excerpts) skipped.add(outcome.page)
    if (shown.length > 0) {
      beforePrinting()
      reporter.file(input, shown, outcome.page)
      failed ||= shown.some((problem) => fails(problem, failOn))
    }
    if (outcome.failure) throw outcome.failure
  })
  if (ledger) failures.push(...closeLedger(ledger, args, io))
  reporter.end({ ...summary, usage }, failures)
  const advice = skipped.advice()
  if (advice) notify(io, advice)
  for (const notice of usage?.notices((path) => relative(io.cwd, path)) ?? []) notify(io, notice)
  return exitCodeFor({ failed, failures })
}

export const command: Command = {
  operands: '[paths | -]',
  details:
    'Paths are files, folders and globs; one that starts with ! excludes. The default is ".". Specs and .sh or .curl files are checked where they are named.',
  flags: {
    fix: { description: 'Apply the safe fixes' },
    unsafe: { description: 'With --fix, also apply the fixes that are only suggestions' },
    diff: { description: 'Print what --fix would change, and write nothing' },
    normalize: { description: 'With --fix, also rewrite clean blocks as normalized curl' },
    'update-baseline': { description: 'Record the findings of these pages, so that they pass' },
    format: { value: 'FORMAT', description: 'pretty (default), json, github, gitlab or sarif' },
    ...pageFlags,
    ...optionFlags,
  },
  examples: [
    'check docs',
    'check docs --fix --languages curl,bash,sh',
    'check --update-baseline',
    `check 'docs/**/*.mdx' '!docs/archive' --format github`,
  ],
  run,
}
