import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import type { Prepared } from './command/prepare.js'
import type { Place } from './runners/support/runner.js'

export const temporaryFolder = (): string => mkdtempSync(join(tmpdir(), 'remark-curl-wire-'))

export const removeFolder = (folder: string): void =>
  rmSync(folder, { recursive: true, force: true })

/** The folder and environment in which a command and each of its tabs run, one after another. */
export class Scratch implements Place {
  readonly cwd: string
  readonly env: Place['env']

  /** `curlrc` holds lines of curl's config file, which every curl run here obeys. */
  constructor(
    folder: string,
    private readonly command: Prepared,
    curlrc: readonly string[] = [],
  ) {
    this.cwd = join(folder, 'scratch')
    // Nothing else is inherited, so no proxy setting of the machine applies.
    const basics = { PATH: process.env.PATH ?? '', LANG: 'C.UTF-8', CURL_HOME: folder }
    this.env = { ...basics, HOME: this.cwd, PWD: this.cwd, ...command.variables }
    this.#fill()
    const globbing = command.hasBracePlaceholder ? ['globoff'] : []
    writeFileSync(join(folder, '.curlrc'), [...curlrc, ...globbing, ''].join('\n'))
  }

  /** The files that the last run wrote, by path. The folder is then as it was before. */
  takeWritten(): Map<string, string> {
    const written = new Map<string, string>()
    const entries = readdirSync(this.cwd, { recursive: true, withFileTypes: true })
    const files = entries.filter((entry) => entry.isFile())
    for (const file of files) {
      const absolute = join(file.parentPath, file.name)
      const path = relative(this.cwd, absolute)
      const contents = readFileSync(absolute)
      if (!this.command.files.get(path)?.equals(contents)) written.set(path, contents.toString())
    }
    if (written.size > 0 || files.length !== this.command.files.size) {
      removeFolder(this.cwd)
      this.#fill()
    }
    return written
  }

  #fill(): void {
    const { files, outputs } = this.command
    mkdirSync(this.cwd, { recursive: true })
    for (const path of [...files.keys(), ...outputs]) {
      mkdirSync(dirname(join(this.cwd, path)), { recursive: true })
    }
    for (const [path, contents] of files) writeFileSync(join(this.cwd, path), contents)
  }
}
