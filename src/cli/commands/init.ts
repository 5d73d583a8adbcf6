import { existsSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { type DecodedText, encodeText } from '../../files/encoding.js'
import { withForwardSlashes } from '../../files/paths.js'
import { saveFile } from '../../files/write.js'
import { harmless } from '../../page/frame.js'
import { type Arguments, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { FileError } from '../files/inputs.js'
import { withAdditions } from '../init/config-file.js'
import { planSetup, type Setup } from '../init/plan.js'
import { styleOf, withPrettier } from '../init/prettier.js'
import { describeFindings, describeNextSteps, type Namer } from '../init/report.js'
import { confirm } from '../init/specs.js'
import { type ExitCode, exitCodeFor, type Io } from '../io.js'
import { count } from '../terminal.js'

interface Change {
  readonly path: string
  readonly what: string
  make(): void | Promise<void>
}

async function saveFormatted(path: string, content: DecodedText): Promise<void> {
  saveFile(path, encodeText({ ...content, text: await withPrettier(path, content.text) }))
}

/** The host's line comes last, so that a run that fails halfway leaves the build as it was. */
function changesOf({ configFile, additions, ledger, tally, site, packages }: Setup): Change[] {
  const wired = site?.wired
  const changes = [
    additions && {
      path: configFile,
      what:
        Object.entries(additions)
          .map(([option, list]) => `${option} ${list.join(', ')}`)
          .join('; ') || 'names its schema',
      make: (): Promise<void> =>
        saveFormatted(configFile, withAdditions(configFile, additions, packages.folder)),
    },
    ledger && {
      path: ledger.file.path,
      what: `${count(tally.recorded, 'finding')} of today will pass, and new ones fail`,
      make: (): void => ledger.save(styleOf(dirname(ledger.file.path))),
    },
    site &&
      wired?.kind === 'changed' && {
        path: site.configFile,
        what: `uses ${site.host.specifier}`,
        make: (): Promise<void> => saveFormatted(site.configFile, wired.content),
      },
  ]
  return changes.filter((change) => typeof change === 'object')
}

function folderOf({ positionals }: Arguments, { cwd }: Io): string {
  const [given = '.', extra] = positionals
  if (extra !== undefined) throw new UsageError('Name one folder.')
  const folder = resolve(cwd, given)
  if (existsSync(folder) && statSync(folder).isDirectory()) return folder
  throw new UsageError(`${given} is not a folder.`)
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  const isDry = args.has('dry-run')
  const name: Namer = (path) => withForwardSlashes(relative(io.cwd, path)) || '.'
  const say = (line: string): unknown => io.stdout.write(`${harmless(line)}\n`)
  const mayAsk = !isDry && !!io.stdin.isTTY && !!io.stdout.isTTY && !io.env.CI
  const wantsSpecs = async (paths: readonly string[]): Promise<boolean> =>
    mayAsk && confirm(harmless(`Check the examples against ${paths.map(name).join(', ')}?`), io)

  const plan = await planSetup(folderOf(args, io), wantsSpecs, io)
  const nextSteps = describeNextSteps(plan, name)
  for (const line of describeFindings(plan, name)) say(line)
  const changes = changesOf(plan)
  if (changes.length === 0) say('Nothing to change.')
  io.holdSignals?.()
  for (const { path, what, make } of changes) {
    const [done, planned] = existsSync(path) ? ['Changed', 'change'] : ['Wrote', 'write']
    try {
      if (!isDry) await make()
    } catch (error) {
      throw new FileError('write', name(path), error)
    }
    say(`${isDry ? `Would ${planned}` : done} ${name(path)}: ${what}.`)
  }
  if (nextSteps.length > 0) for (const line of ['', ...nextSteps]) say(line)
  return exitCodeFor({ failed: false, failures: plan.failures })
}

export const command: Command = {
  operands: '[folder]',
  details:
    "It writes the config file, records today's findings in a baseline, and adds the line that the site's config needs.",
  flags: { 'dry-run': { description: 'Say what would change, and write nothing' } },
  examples: ['init', 'init website --dry-run'],
  run,
}
