import { describeFailure, isSystemError } from '../files/failure.js'
import { choose, parseArguments, UsageError } from './arguments.js'
import { commands } from './commands/index.js'
import { commandHelp, helpFlag, mainFlags, mainHelp } from './help.js'
import { type ExitCode, exitCodes, type Io } from './io.js'
import { notify } from './terminal.js'
import { packageVersion } from './version.js'

const MISTAKES = ['UsageError', 'OptionError', 'FileError']

function runWithoutCommand(argv: readonly string[], io: Io): ExitCode {
  const args = parseArguments(argv, mainFlags)
  if (args.has('version')) io.stdout.write(`${packageVersion()}\n`)
  else if (args.has('help')) io.stdout.write(mainHelp())
  else {
    io.stderr.write(mainHelp())
    return exitCodes.trouble
  }
  return exitCodes.fine
}

async function dispatch(argv: readonly string[], io: Io): Promise<ExitCode> {
  const [name, ...rest] = argv
  if (name === 'help') return dispatch([...rest.slice(0, 1), '--help'], io)
  if (name === undefined || name.startsWith('-')) return runWithoutCommand(argv, io)

  const entry = choose('command', name, commands)
  const { command } = await entry.load()
  const args = parseArguments(rest, { ...command.flags, ...helpFlag })
  if (!args.has('help')) return command.run(args, io)
  io.stdout.write(commandHelp(name, entry.summary, command))
  return exitCodes.fine
}

/** Runs a command line, without the program's name. It rejects only for a bug of ours. */
export async function run(argv: readonly string[], io: Io): Promise<ExitCode> {
  try {
    return await dispatch(argv, io)
  } catch (error) {
    if (isSystemError(error)) {
      const place = error.syscall === 'uv_cwd' ? 'the working directory' : (error.path ?? 'a file')
      notify(io, `Cannot use ${place}: ${describeFailure(error)}`)
      return exitCodes.trouble
    }
    // OptionError is known by its name, because importing it would load every rule and target.
    const isMistake = error instanceof Error && MISTAKES.includes(error.name)
    if (!isMistake) throw error
    notify(io, error.message)
    if (error instanceof UsageError) {
      const command = argv.slice(0, 1).filter((name) => Object.hasOwn(commands, name))
      io.stderr.write(`See "${['remark-curl', ...command, '--help'].join(' ')}".\n`)
    }
    return exitCodes.trouble
  }
}
