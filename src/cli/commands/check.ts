import { type DecodedText, encodeText } from '../../files/encoding.js'
import { replaceFile } from '../../files/write.js'
import { fails } from '../../page/problem.js'
import { dialectOf } from '../../page/scan/scanner.js'
import { type PageSettings, resolvePageSettings } from '../../page/settings.js'
import { type Arguments, choose, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { forEachInput } from '../files/batch.js'
import { FileError, findInputs, type Input, readInput } from '../files/inputs.js'
import { type ExitCode, exitCodeFor, type Io } from '../io.js'
import { optionFlags, pageFlags, readOptions } from '../option-flags.js'
import { fixPage } from '../pages/fix.js'
import { OtherLanguages } from '../pages/other-languages.js'
import { mayHoldFence, readPage, type Survey, surveyPage } from '../pages/survey.js'
import { reporters } from '../reporters/index.js'
import type { Summary } from '../reporters/reporter.js'
import { notify } from '../terminal.js'

interface Task {
  readonly settings: PageSettings
  readonly fix: boolean
  readonly normalize: boolean
  readonly io: Io
}

interface Outcome extends Pick<Survey, 'blocks' | 'problems'> {
  readonly changed: number
  /** Why the fixes are not on disk. The problems are then those of the unchanged file. */
  readonly failure?: FileError
}

function survey(input: Input, text: string, settings: PageSettings): Outcome {
  if (!mayHoldFence(text, settings.languages)) return { blocks: 0, problems: [], changed: 0 }
  const page = readPage(text, dialectOf(input.path))
  return { ...surveyPage(page, settings, { tabs: false }), changed: 0 }
}

function checkInput(input: Input, content: DecodedText, task: Task): Outcome {
  const { settings, normalize, io } = task
  const before = survey(input, content.text, settings)
  if (!task.fix) return before

  const hasWork = normalize ? before.blocks > 0 : before.problems.some(({ fix }) => fix)
  const { text, changed } = hasWork
    ? fixPage(readPage(content.text, dialectOf(input.path)), settings, { normalize })
    : { text: content.text, changed: 0 }
  try {
    if (input.piped) io.stdout.write(encodeText({ ...content, text }))
    else if (changed > 0) replaceFile(input.path, encodeText({ ...content, text }))
  } catch (error) {
    return { ...before, failure: new FileError('write', input.name, error) }
  }
  return changed > 0 ? { ...survey(input, text, settings), changed } : before
}

function addUp(summary: Summary, { blocks, changed, problems }: Outcome): void {
  summary.files++
  summary.blocks += blocks
  summary.changed += changed
  for (const { severity, fix } of problems) {
    summary[severity]++
    if (fix) summary.fixable++
  }
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  const [fix, normalize] = [args.has('fix'), args.has('normalize')]
  if (normalize && !fix) throw new UsageError('--normalize rewrites files, so it needs --fix.')
  const createReporter = choose('format', args.value('format') ?? 'pretty', reporters)
  const settings = resolvePageSettings(readOptions(args, io))
  const inputs = await findInputs(args.positionals, args.value('stdin-filename'), io)

  // With --fix, a page from standard input goes to standard output, so the report makes room.
  const reporter = createReporter(fix && args.positionals.includes('-') ? io.stderr : io.stdout, io)
  const otherLanguages = new OtherLanguages(settings.languages)
  const summary = { files: 0, blocks: 0, error: 0, warning: 0, info: 0, fixable: 0, changed: 0 }
  let failed = false
  const failures = forEachInput(inputs, io, (input, beforePrinting) => {
    const content = readInput(input)
    const outcome = checkInput(input, content, { settings, fix, normalize, io })
    addUp(summary, outcome)
    if (summary.blocks === 0) otherLanguages.add(content.text, dialectOf(input.path))
    if (outcome.problems.length > 0) {
      beforePrinting()
      reporter.file(input, outcome.problems)
      failed ||= outcome.problems.some((problem) => fails(problem, settings.failOn))
    }
    if (outcome.failure) throw outcome.failure
  })
  reporter.end(summary, failures)
  const advice = summary.blocks === 0 && otherLanguages.advice()
  if (advice) notify(io, advice)
  return exitCodeFor({ failed, failures })
}

export const command: Command = {
  operands: '[paths | -]',
  details:
    'Paths are files, folders and globs; one that starts with ! excludes. The default is ".".',
  flags: {
    fix: { description: 'Repair what has only one sensible fix' },
    normalize: { description: 'With --fix, also rewrite clean blocks as normalized curl' },
    format: { value: 'FORMAT', description: 'pretty (default), json, github or sarif' },
    ...pageFlags,
    ...optionFlags,
  },
  examples: [
    'check docs',
    'check docs --fix --languages curl,bash,sh',
    `check 'docs/**/*.mdx' '!docs/archive' --format github`,
  ],
  run,
}
