import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { isRecord, readJsonFile } from '../../config/file.js'
import { withForwardSlashes } from '../../files/paths.js'
import { saveFile } from '../../files/write.js'

const FILE_NAME = '.remark-curl-output.json'
const VERSION = 1

/** Git may check a page out with other line endings. */
const hashOf = (bytes: Uint8Array): string =>
  createHash('sha256')
    .update(bytes.filter((byte) => byte !== 0x0d))
    .digest('hex')
    .slice(0, 16)

function readHashes(path: string): [string, unknown][] {
  try {
    const content = readJsonFile(path, 'the list of written pages')
    const isKnown = isRecord(content) && content.version === VERSION
    return isKnown && isRecord(content.pages) ? Object.entries(content.pages) : []
  } catch {
    // Without the list, every page counts as the author's, so none is lost.
    return []
  }
}

/** What `expand` wrote into a folder. Among the sources, nothing else tells its pages from theirs. */
export class WrittenPages {
  readonly path: string
  private readonly hashes: Map<string, unknown>
  private hasChanged = false

  constructor(private readonly folder: string) {
    this.path = join(folder, FILE_NAME)
    this.hashes = new Map(readHashes(this.path))
  }

  private keyOf(page: string): string {
    return withForwardSlashes(relative(this.folder, page))
  }

  /** Whether the page is as `expand` left it. */
  has(page: string): boolean {
    const hash = this.hashes.get(this.keyOf(page))
    return hash !== undefined && existsSync(page) && hash === hashOf(readFileSync(page))
  }

  add(page: string, bytes: Uint8Array): void {
    this.hashes.set(this.keyOf(page), hashOf(bytes))
    this.hasChanged = true
  }

  save(): void {
    if (!this.hasChanged) return
    const content = { version: VERSION, pages: Object.fromEntries(this.hashes) }
    saveFile(this.path, Buffer.from(`${JSON.stringify(content, undefined, 2)}\n`))
  }
}
