import { relative } from 'node:path'
import { BaselineFile, DamagedBaseline, readBaseline, readConflict } from '../../config/baseline.js'
import { loadOptions } from '../../config/load.js'
import { baselinePath } from '../../config/project.js'
import { coverageOf } from '../../files/find.js'
import { isInside, withForwardSlashes } from '../../files/paths.js'
import { type Arguments, UsageError } from '../arguments.js'
import { FileError } from '../files/inputs.js'
import type { Io } from '../io.js'
import { flagOptions } from '../option-flags.js'
import { notify } from '../terminal.js'
import { Ledger } from './ledger.js'

/** Even with --no-baseline: a fix would otherwise end the entries of the blocks that it edits. */
function findBaseline(args: Arguments, io: Io): string | undefined {
  const { baseline, ...given } = flagOptions(args, io)
  const { options, path } = loadOptions(baseline ? { ...given, baseline } : given, io.cwd)
  return baselinePath(options, path, io.cwd)
}

function readForUpdate(path: string, isPartial: boolean): BaselineFile {
  try {
    return readBaseline(path)
  } catch (error) {
    if (!(error instanceof DamagedBaseline)) throw error
    const merged = readConflict(path)
    // Starting afresh from some of the pages would lose the entries of the others.
    if (!merged && isPartial) {
      throw new UsageError(`${error.message} Run that in its folder, and without paths.`)
    }
    return merged ?? new BaselineFile(path)
  }
}

/** The baseline to change, for a run that does. */
export function openLedger(
  args: Arguments,
  io: Io,
  owner: 'check' | 'test' = 'check',
): Ledger | undefined {
  const isPiped = args.positionals.includes('-')
  if (!args.has('update-baseline')) {
    const path =
      (args.has('fix') || args.has('update')) && !isPiped ? findBaseline(args, io) : undefined
    return path === undefined ? undefined : new Ledger(readBaseline(path), owner)
  }
  if (isPiped) throw new UsageError('--update-baseline records files, not standard input.')
  if (args.has('no-baseline')) {
    throw new UsageError('Give either --update-baseline or --no-baseline.')
  }
  const path = findBaseline(args, io)
  if (path === undefined) {
    throw new UsageError('The config file has "baseline": false. Remove that, or add --baseline.')
  }
  const isPartial = args.positionals.some((given) => given !== '.') || !isInside(io.cwd, path)
  return new Ledger(readForUpdate(path, isPartial), owner)
}

/** Saves the baseline and says what changed. Returns a sentence for each failure. */
export function closeLedger(ledger: Ledger, args: Arguments, io: Io): string[] {
  ledger.dropDeleted(coverageOf(args.positionals, io.cwd))
  const { added, dropped } = ledger.changes
  const isUpdate = args.has('update-baseline')
  if (!isUpdate && added + dropped === 0) return []
  const name = withForwardSlashes(relative(io.cwd, ledger.file.path))
  try {
    ledger.save()
  } catch (error) {
    const { message } = new FileError('write', name, error)
    notify(io, message)
    return [message]
  }
  notify(io, isUpdate ? `${name}: ${added} added, ${dropped} dropped.` : `Updated ${name}.`)
  return []
}
