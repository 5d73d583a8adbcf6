import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid)
  } catch {
    // Only root may give a file away. Editors lose the owner here too.
  }
  fs.fchmodSync(descriptor, mode)
}

/** Replaces a file in one step, so that a crash or a full disk leaves the old content whole. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  // Renaming would replace a link with a file, and would get past a read-only mode.
  const target = fs.realpathSync(path)
  const stats = fs.statSync(target)
  // Most containers run as root, who has access to a read-only file too.
  if ((stats.mode & 0o222) === 0) throw new Error('the file is read-only.')
  fs.accessSync(target, fs.constants.W_OK)
  const temporary = join(dirname(target), `.remark-curl-${randomUUID()}.tmp`)
  const descriptor = fs.openSync(temporary, 'wx', 0o600)
  try {
    try {
      fs.writeFileSync(descriptor, bytes)
      copyOwnerAndMode(descriptor, stats)
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    fs.renameSync(temporary, target)
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}

/** Creates a file, with its folders, or replaces it. */
export function saveFile(path: string, bytes: Uint8Array): void {
  if (fs.existsSync(path)) {
    replaceFile(path, bytes)
    return
  }
  fs.mkdirSync(dirname(path), { recursive: true })
  fs.writeFileSync(path, bytes)
}
