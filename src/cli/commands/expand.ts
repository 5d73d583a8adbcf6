import { resolve } from 'node:path'
import { readPage, surveyText, type TextBlock, type TextPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import { type DecodedText, encodeText } from '../../files/encoding.js'
import { coverageOf } from '../../files/find.js'
import { fails } from '../../page/problem.js'
import type { Survey } from '../../page/process.js'
import type { PageSettings } from '../../page/settings.js'
import { type Arguments, choose, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { forEachInput, forEachInputUntilStopped } from '../files/batch.js'
import { FileError, findInputs, type Input, readInput } from '../files/inputs.js'
import { OutDir } from '../files/out-dir.js'
import { formats } from '../formats/index.js'
import { siblings } from '../formats/siblings.js'
import { siteFormat } from '../formats/site.js'
import { type ExitCode, exitCodeFor, type Io } from '../io.js'
import { optionFlags, pageFlags, readProject } from '../option-flags.js'
import { expandPage } from '../pages/expand.js'
import { SkippedFences } from '../pages/skipped.js'
import { prettyReporter } from '../reporters/pretty.js'
import { count, notify } from '../terminal.js'

interface Job {
  readonly input: Input
  readonly content: DecodedText
  readonly page: TextPage
  readonly survey: Survey<TextBlock>
}

type Render = (job: Job) => Uint8Array

async function rendererFor(
  name: string | undefined,
  settings: PageSettings,
  io: Io,
): Promise<Render> {
  const own = name === undefined && settings.tabMarkup && siteFormat(settings.tabMarkup)
  const format =
    own || choose('format', name ?? settings.output, { ...formats, html: 'preview' as const })
  if (format === 'preview') {
    const { previewPage } = await import('../preview/page.js')
    return ({ input, page, survey }) => {
      // The preview shows a filled group as the page that `expand` would write has it.
      const { text } = expandPage(page, { ...survey, groups: [] }, siblings, settings)
      const filled = survey.fills.length > 0 ? readPage(text, page.dialect) : page
      const { groups } = filled === page ? survey : surveyText(filled, settings, { tabs: true })
      return Buffer.from(previewPage(input.name, filled, groups, settings))
    }
  }
  return ({ input, content, page, survey }) => {
    const { text, notes } = expandPage(page, survey, format, settings)
    for (const { line, message } of notes) notify(io, `${input.name}:${line}: ${message}`)
    try {
      return encodeText({ ...content, text })
    } catch (error) {
      throw new FileError('write', `the tabs of ${input.name}`, error)
    }
  }
}

function pathsOf(args: Arguments, io: Io): readonly string[] {
  if (args.positionals.length > 0 || args.has('out-dir')) return args.positionals
  if (io.stdin.isTTY) throw new UsageError('Name the pages to expand, or pipe one in.')
  return ['-']
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  const project = readProject(args, io)
  const { settings } = project
  const formatName = args.value('to') ?? settings.output
  const render = await rendererFor(args.value('to'), settings, io)
  const paths = pathsOf(args, io)
  const folder = args.value('out-dir')
  const found = await findInputs(paths, args.value('stdin-filename'), io, { everyPath: !!folder })
  const extension = formatName === 'html' ? '.html' : undefined
  const isSearched = extension ? (): boolean => false : coverageOf(paths, io.cwd)
  const outDir = folder
    ? new OutDir(resolve(io.cwd, folder), found.inputs, { extension, isSearched })
    : undefined
  if (!outDir && extension && found.inputs.length > 1) {
    throw new UsageError('Each page gets a preview of its own, so add --out-dir.')
  }

  const reporter = prettyReporter(io.stderr, io)
  const skipped = new SkippedFences(settings.languages)
  const totals = { written: 0, withheld: 0, recorded: 0 }
  const inputs = outDir ? { ...found, inputs: outDir.inputs } : found
  const forEach = outDir ? forEachInputUntilStopped : forEachInput
  const failures = await forEach(inputs, io, (input, beforePrinting) => {
    const content = readInput(input, io)
    const page = readPage(content.text, dialectOf(input.path))
    const survey = surveyText(page, project.settingsFor(input.path), {
      tabs: true,
      rows: formats[formatName]?.rows?.(page.fences),
      path: input.path,
      baseline: project.baseline,
    })
    const problems = survey.problems.filter((problem) => !project.baseline.has(input.path, problem))
    totals.recorded += survey.problems.length - problems.length
    skipped.add(page)
    if (problems.length > 0 || !outDir) beforePrinting()
    reporter.file(input, problems)
    if (problems.some((problem) => fails(problem, settings.failOn))) {
      totals.withheld++
      return
    }
    const bytes = render({ input, content, page, survey })
    if (outDir) outDir.write(input, bytes)
    else io.stdout.write(totals.written > 0 ? Buffer.concat([Buffer.from('\n'), bytes]) : bytes)
    totals.written++
  })

  outDir?.close()
  if (outDir) notify(io, `Wrote ${count(totals.written, 'page')} to ${folder}.`)
  if (totals.recorded > 0) notify(io, `The baseline hides ${count(totals.recorded, 'finding')}.`)
  if (totals.withheld > 0) {
    notify(io, `Left out ${count(totals.withheld, 'page')} with findings. See --fail-on.`)
  }
  const advice = skipped.advice()
  if (advice) notify(io, advice)
  return exitCodeFor({ failed: totals.withheld > 0, failures })
}

export const command: Command = {
  operands: '[paths | -]',
  details: 'It prints the pages or writes them to a folder. Every byte outside the blocks stays.',
  flags: {
    to: { value: 'FORMAT', description: `${Object.keys(formats).join(', ')} or html` },
    'out-dir': { value: 'DIR', description: 'Write the pages here, in the same folder structure' },
    label: { value: 'ID=TEXT', description: "Rename a target's tab; repeatable" },
    'group-id': { value: 'ID', description: 'Groups with the same id switch together' },
    ...pageFlags,
    ...optionFlags,
  },
  examples: [
    'expand docs --to mkdocs --out-dir build/docs',
    'expand README.src.md --to github > README.md',
    'expand page.md --to html > preview.html',
  ],
  run,
}
