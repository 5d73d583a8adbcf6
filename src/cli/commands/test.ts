import { realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { loadProject, type ProjectOnDisk } from '../../config/project.js'
import { OptionError } from '../../pipeline/options.js'
import type { TestSettings } from '../../run/options.js'
import { runPages } from '../../run/order.js'
import { Session } from '../../run/session.js'
import { RunError } from '../../run/stop.js'
import { type Arguments, choose, type Flags, UsageError } from '../arguments.js'
import { openLedger } from '../check/baseline-flags.js'
import type { Command } from '../command.js'
import { streamInputs } from '../files/inputs.js'
import { type ExitCode, exitCodes, type Io } from '../io.js'
import { configFlags, flagOptions, optionFlags, pageFlags } from '../option-flags.js'
import { reporters } from '../reporters/index.js'
import { notify, Progress } from '../terminal.js'
import { conclude } from '../test/conclude.js'
import { readTestSettings, testFlags } from '../test/flags.js'
import { readSuite, type Suite } from '../test/pages.js'

const formats = { ...reporters, junit: async () => undefined }

function filesFolder({ files }: TestSettings, { root }: ProjectOnDisk): string | undefined {
  if (files === undefined) return undefined
  const folder = resolve(root, files)
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return realpathSync(folder)
  throw new OptionError(
    `"test.files" names ${folder}, which is no folder. Create it, or remove that key.`,
  )
}

function checkFlags(args: Arguments): void {
  const writing = ['update', 'update-baseline'].find((flag) => args.has(flag))
  if (writing && args.has('dry-run')) throw new UsageError(`Give either --dry-run or --${writing}.`)
  if (writing && args.positionals.includes('-')) {
    throw new UsageError(`--${writing} needs files, not standard input.`)
  }
}

/** Returns the trouble that ended the run early, or null after a signal such as Ctrl-C. */
async function sendAll({ runs }: Suite, session: Session, io: Io): Promise<string[] | null> {
  const signal = io.holdSignals?.()
  const interrupted = new Promise<null>((done) =>
    signal?.addEventListener('abort', () => done(null)),
  )
  const work = async (): Promise<string[]> => {
    try {
      if (!session.options.isDry && runs.length > 0) await session.open()
      await runPages(runs, session)
      return []
    } catch (error) {
      if (error instanceof RunError) return [error.message]
      throw error
    }
  }
  try {
    return await Promise.race([work(), interrupted])
  } finally {
    await session.close()
  }
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  checkFlags(args)
  const createReporter = await choose('format', args.value('format') ?? 'pretty', formats)()
  const ledger = openLedger(args, io, 'test')
  const given = {
    ...flagOptions(args, io),
    openapi: [],
    ...(ledger && { baseline: false as const }),
  }
  const project = loadProject(given, io.cwd)
  const settings = readTestSettings(args, project)
  const isFirstRun = settings.servers.length === 0
  const session = new Session(settings, {
    root: project.root,
    env: io.env,
    folder: filesFolder(settings, project),
    isDry: isFirstRun || args.has('dry-run'),
  })

  const inputs = await streamInputs(args.positionals, args.value('stdin-filename'), io)
  let total = 0
  const progress = new Progress(io, (done) => `${done} of ${total} examples`)
  const suite = readSuite(inputs, project, settings, { io, onProgress: () => progress.advance() })
  total = suite.pages.reduce((sum, page) => sum + (page.isSetUp ? 0 : page.examples.length), 0)
  if (suite.guessedLanguages && !isFirstRun) {
    notify(
      io,
      `Found no curl block, so these fences are tested: ${suite.guessedLanguages.join(', ')}. "languages" sets that.`,
    )
  }
  if (suite.skippedAdvice) notify(io, suite.skippedAdvice)
  // With paths, the entries for the other pages are bound to match nothing.
  for (const globs of args.positionals.length === 0 ? suite.unmatched : []) {
    notify(
      io,
      `"test.pages" has a "match" that no page fits: ${globs}. It counts from ${project.root}.`,
    )
  }

  const trouble = await sendAll(suite, session, io)
  progress.clear()
  if (!trouble) return exitCodes.trouble
  return conclude({ args, io, project, suite, session, ledger, trouble, createReporter })
}

const pick = (flags: Flags, ...names: string[]): Flags =>
  Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)))

export const command: Command = {
  operands: '[paths | -]',
  details:
    'Sends the examples of each page to your own server, and compares the responses with those that the page shows. Without a server, it lists what the pages need.',
  flags: {
    ...testFlags,
    'update-baseline': { description: 'Record the findings of these pages, so that they pass' },
    format: {
      value: 'FORMAT',
      description: 'pretty (default), json, github, gitlab, sarif or junit',
    },
    ...pick(pageFlags, 'languages', 'baseline', 'no-baseline', 'stdin-filename'),
    ...pick(optionFlags, 'fail-on', 'rule'),
    ...configFlags,
  },
  examples: [
    'test docs',
    'test docs --server http://localhost:8080',
    `test --server https://api.example.com=http://127.0.0.1:8080 --value '<PET_ID>=7'`,
    'test --format junit > examples.xml',
  ],
  run,
}
