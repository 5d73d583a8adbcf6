import { existsSync, readFileSync } from 'node:fs'
import { extname, join, relative } from 'node:path'
import { commonFolder, isInside, realPathOf } from '../../files/paths.js'
import { saveFile } from '../../files/write.js'
import { UsageError } from '../arguments.js'
import { FileError, type Input, STDIN_NAME } from './inputs.js'
import { WrittenPages } from './written.js'

interface Layout {
  /** Replaces each page's own. */
  readonly extension: string | undefined
  /** Whether the same command would take a file at this path for a source. */
  isSearched(path: string): boolean
}

const holds = (path: string, bytes: Uint8Array): boolean =>
  existsSync(path) && readFileSync(path).equals(bytes)

const wouldOverwrite = ({ name }: Input, advice: string = ''): Error =>
  new UsageError(`That would overwrite ${name}. Choose another --out-dir${advice}.`)

/** A folder that mirrors the inputs. It never writes over one of them, or twice to one file. */
export class OutDir {
  /** Without what an earlier run wrote into a folder that is also searched. */
  readonly inputs: readonly Input[]
  /** The real path of each input's output. */
  private readonly destinations = new Map<Input, string>()
  /** Found pages where an output goes. Each is a source, or the output of a run that kept no list. */
  private readonly inTheWay: Map<string, Input>
  private readonly written: WrittenPages

  constructor(
    private readonly folder: string,
    found: readonly Input[],
    private readonly layout: Layout,
  ) {
    const realFolder = realPathOf(folder)
    this.written = new WrittenPages(realFolder)
    const mayBeOutput = ({ root, realPath, piped }: Input): boolean =>
      !piped && isInside(realFolder, realPath) && !isInside(realFolder, realPathOf(root))
    const pages = found.filter((page) => !mayBeOutput(page) || !this.written.has(page.realPath))
    const base = commonFolder(pages.map(({ root }) => root))
    for (const page of pages) this.destinations.set(page, this.mirror(relative(base, page.path)))

    const targets = new Set(this.destinations.values())
    const inTheWay = pages.filter(({ piped, realPath }) => !piped && targets.has(realPath))
    const source = inTheWay.find(
      (page) => !mayBeOutput(page) || this.destinations.get(page) === page.realPath,
    )
    // With --stdin-filename, a page from standard input stands for the file of that name.
    const named = pages.find(
      ({ piped, name, path }) =>
        piped && name !== STDIN_NAME && existsSync(path) && targets.has(realPathOf(path)),
    )
    const lost = source ?? named
    if (lost) throw wouldOverwrite(lost)
    this.inTheWay = new Map(inTheWay.map((page) => [page.realPath, page]))
    // Pages whose place is taken come first, so that a refusal leaves everything as it was.
    const rank = (page: Input): number =>
      this.inTheWay.has(this.destinations.get(page) ?? '') ? 0 : 1
    this.inputs = pages
      .filter(({ piped, realPath }) => piped || !this.inTheWay.has(realPath))
      .sort((a, b) => rank(a) - rank(b))
    this.expectNoRivals()
  }

  private mirror(page: string): string {
    const { extension = extname(page) } = this.layout
    const stem = page.slice(0, page.length - extname(page).length)
    return realPathOf(join(this.folder, stem + extension))
  }

  /** Two paths to one page may share an output, as in a copy of the folder that keeps its links. */
  private expectNoRivals(): void {
    const taken = new Map<string | undefined, Input>()
    for (const input of this.inputs) {
      const destination = this.destinations.get(input)
      const rival = taken.get(destination)
      if (rival && rival.realPath !== input.realPath) {
        throw new UsageError(`${rival.name} and ${input.name} would both be ${destination}.`)
      }
      taken.set(destination, input)
    }
  }

  write(input: Input, bytes: Uint8Array): void {
    const destination = this.destinations.get(input) ?? ''
    const occupant = this.inTheWay.get(destination)
    const isCopy = (): boolean => holds(destination, input.piped ?? readFileSync(input.path))
    if (occupant && !holds(destination, bytes) && !isCopy()) {
      throw wouldOverwrite(occupant, ', or delete that page if it is old output')
    }
    try {
      saveFile(destination, bytes)
    } catch (error) {
      throw new FileError('write', destination, error)
    }
    // Another path to the same page may follow.
    this.inTheWay.delete(destination)
    if (this.layout.isSearched(destination) || this.layout.isSearched(this.folder)) {
      this.written.add(destination, bytes)
    }
  }

  /** Call this after the last page. */
  close(): void {
    try {
      this.written.save()
    } catch (error) {
      throw new FileError('write', this.written.path, error)
    }
  }
}
