import { readFileSync, realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { describeFailure } from '../files/failure.js'
import { isInside } from '../files/paths.js'
import { NotRun } from './stop.js'

/** For one request, which is held in memory. */
export const MOST_BYTES = 64 * 1024 * 1024

/** A file of the `files` folder, whose real path is `folder`. Undefined if it has none of that name. */
export function readUpload(folder: string, name: string): Buffer | undefined {
  const plain = name.split(/[/\\]/).at(-1) ?? ''
  // `/path/to/photo.jpg` is a placeholder for any folder.
  for (const path of [resolve(folder, name), resolve(folder, plain)]) {
    if (!isInside(folder, path) || path.includes('\0')) continue
    try {
      const real = realpathSync(path)
      if (!isInside(folder, real)) {
        throw new NotRun(
          `${name} is a link that leads out of the "files" folder. Put the file itself there.`,
        )
      }
      const stats = statSync(real)
      if (stats.size > MOST_BYTES) throw new NotRun(`${name} is over 64 MiB. Use a smaller file.`)
      if (stats.isFile()) return readFileSync(real)
    } catch (error) {
      if (error instanceof NotRun) throw error
      const isAbsent = /^ENO(?:ENT|TDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')
      if (!isAbsent) throw new NotRun(`Cannot read ${name}: ${describeFailure(error)}`)
    }
  }
  return undefined
}
