import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { realPathOf } from './paths.js'

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid)
  } catch {
    // Only root may give a file away. Editors lose the owner here too.
  }
  fs.fchmodSync(descriptor, mode)
}

/** Writes beside the target and renames, so that a crash or a full disk leaves no half file. */
function writeWhole(target: string, bytes: Uint8Array, old: fs.Stats | undefined): void {
  const temporary = join(dirname(target), `.remark-curl-${randomUUID()}.tmp`)
  const descriptor = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666)
  try {
    try {
      fs.writeFileSync(descriptor, bytes)
      if (old) {
        copyOwnerAndMode(descriptor, old)
        fs.fsyncSync(descriptor)
      }
    } finally {
      fs.closeSync(descriptor)
    }
    fs.renameSync(temporary, target)
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}

/** Replaces a file in one step. With `expected`, only if that is what the file still holds. */
export function replaceFile(path: string, bytes: Uint8Array, expected?: Uint8Array): void {
  // Renaming would replace a link with a file, and would get past a read-only mode.
  const target = fs.realpathSync(path)
  const stats = fs.statSync(target)
  if (!stats.isFile()) throw new Error('it is not a regular file.')
  // Most containers run as root, who has access to a read-only file too.
  if ((stats.mode & 0o222) === 0) throw new Error('the file is read-only.')
  fs.accessSync(target, fs.constants.W_OK)
  if (expected && !fs.readFileSync(target).equals(expected)) {
    throw new Error('another program has changed it meanwhile.')
  }
  writeWhole(target, bytes, stats)
}

/** Creates a file, with its folders, or replaces it. Either happens in one step. */
export function saveFile(path: string, bytes: Uint8Array): void {
  if (fs.existsSync(path)) {
    replaceFile(path, bytes)
    return
  }
  const target = realPathOf(path)
  fs.mkdirSync(dirname(target), { recursive: true })
  writeWhole(target, bytes, undefined)
}
