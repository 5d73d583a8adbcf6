import { formatInspection } from '../../inspect/format.js'
import { inspect } from '../../inspect/inspect.js'
import { fails } from '../../page/problem.js'
import { resolveOptions } from '../../pipeline/built-in.js'
import { type Arguments, choose, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { readCommandInput, reportOnCommand } from '../command-input.js'
import { type ExitCode, exitCodes, type Io } from '../io.js'
import { printJson } from '../json-output.js'
import { configFlags, optionFlags, readOptions } from '../option-flags.js'

const FORMATS = { text: 'text', json: 'json', csv: 'csv' } as const

/** The other options only shape tabs. */
const ruleFlags = Object.entries(optionFlags).filter(([name]) =>
  ['fail-on', 'rule', 'infer-content-type'].includes(name),
)

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  const name = args.value('format') ?? (args.has('json') ? 'json' : 'text')
  const format = choose('format', name, FORMATS)
  if (args.has('json') && format !== 'json') throw new UsageError('Give either --json or --format.')
  const options = readOptions(args, io)
  const input = await readCommandInput(args, io)

  const result = inspect(input.source, options)
  reportOnCommand(input, result.diagnostics, io)
  if (format === 'json') printJson(io.stdout, result)
  else if (result.requests.length > 0) io.stdout.write(formatInspection(result, format))

  const { failOn } = resolveOptions(options)
  const hasFailed = result.diagnostics.some((diagnostic) => fails(diagnostic, failOn))
  return hasFailed || result.requests.length === 0 ? exitCodes.findings : exitCodes.fine
}

export const command: Command = {
  operands: '[COMMAND | - | -- CURL ARGUMENTS]',
  details: 'It shows the method, host, headers, auth, body and parameters, with secrets masked.',
  flags: {
    format: { value: 'FORMAT', description: 'text (default), json or csv' },
    json: { description: 'The same as --format json' },
    ...Object.fromEntries(ruleFlags),
    ...configFlags,
  },
  examples: [
    'inspect "curl https://api.example.com/pets/7?fields=name"',
    'inspect --format csv - < request.sh',
  ],
  run,
}
