import { relative, sep } from 'node:path'
import { readPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import { type Coverage, Usage } from '../../openapi/usage.js'
import { harmless } from '../../page/frame.js'
import { requestsOn } from '../../page/requests.js'
import { type Arguments, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { forEachInput } from '../files/batch.js'
import { readInput, streamInputs } from '../files/inputs.js'
import { type ExitCode, exitCodeFor, type Io } from '../io.js'
import { formatFlag, printJson, wantsJson } from '../json-output.js'
import { configFlags, pageFlags, readProject } from '../option-flags.js'
import { SkippedFences } from '../pages/skipped.js'
import { count, notify, table } from '../terminal.js'

interface Report {
  readonly spec: string
  readonly operations: number
  readonly covered: number
  readonly missing: readonly {
    readonly method: string
    readonly path: string
    readonly operationId: string | undefined
    readonly deprecated: boolean
  }[]
}

function reportOf({ operations, shown }: Coverage, spec: string): Report {
  const missing = operations
    .filter((operation) => !shown.has(operation))
    .map(({ method, path, node: { operationId, deprecated } }) => ({
      method,
      path,
      operationId: typeof operationId === 'string' ? operationId : undefined,
      deprecated: deprecated === true,
    }))
  return { spec, operations: operations.length, covered: shown.size, missing }
}

function describe({ spec, operations, covered, missing }: Report): string {
  const heading = `${harmless(spec)}: examples show ${covered} of ${count(operations, 'operation')}.`
  if (missing.length === 0) return `${heading}\n`
  const rows = missing.map(({ method, path, deprecated }) => [
    harmless(method),
    harmless(deprecated ? `${path} (deprecated)` : path),
  ])
  return `${heading} These have none:\n${table(rows, '  ')}\n`
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  const asJson = wantsJson(args)
  const project = readProject(args, io)
  if (project.settings.apis.length === 0) {
    throw new UsageError('Name a spec with --openapi FILE, or with "openapi" in the config file.')
  }
  const inputs = await streamInputs(args.positionals, args.value('stdin-filename'), io)
  const usage = new Usage(project.settings.apis)
  const skipped = new SkippedFences(project.settings.languages)
  const failures = forEachInput(inputs, io, (input) => {
    const page = readPage(readInput(input, io).text, dialectOf(input.path))
    const settings = project.settingsFor(input.path)
    usage.add(requestsOn(page, settings), settings)
    skipped.add(page)
  })
  const display = (path: string): string => relative(io.cwd, path).replaceAll(sep, '/')
  const reports = usage.coverage().map((coverage) => reportOf(coverage, display(coverage.name)))
  if (asJson) printJson(io.stdout, reports)
  else io.stdout.write(reports.map(describe).join('\n'))
  const advice = skipped.advice()
  if (advice) notify(io, advice)
  for (const notice of usage.notices(display)) notify(io, notice)
  return exitCodeFor({ failed: false, failures })
}

export const command: Command = {
  operands: '[paths | -]',
  details: 'Paths are as for check. An operation without an example is no failure.',
  flags: { ...formatFlag, ...pageFlags, ...configFlags },
  examples: ['coverage docs --openapi openapi.yaml', 'coverage --format json'],
  run,
}
