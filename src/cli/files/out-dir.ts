import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, extname, join, relative } from 'node:path'
import { commonFolder, isInside } from '../../files/paths.js'
import { UsageError } from '../arguments.js'
import { FileError, type Input } from './inputs.js'

/** A folder that mirrors the inputs. It never writes over one of them, or twice to one file. */
export class OutDir {
  /** Without the files that an earlier run wrote into a folder that is also searched. */
  readonly inputs: readonly Input[]
  private readonly destinations = new Map<Input, string>()

  /** `extension` replaces each page's own. */
  constructor(folder: string, inputs: readonly Input[], extension: string | undefined) {
    const isOldOutput = ({ root, path }: Input): boolean =>
      isInside(folder, path) && !isInside(folder, root)
    this.inputs = inputs.filter((input) => !isOldOutput(input))
    const base = commonFolder(this.inputs.map(({ root }) => root))
    const sources = new Set(
      this.inputs.filter(({ piped }) => !piped).map(({ realPath }) => realPath),
    )
    const taken = new Map<string, Input>()
    for (const input of this.inputs) {
      const mirrored = join(folder, relative(base, input.path))
      const stem = mirrored.slice(0, mirrored.length - extname(mirrored).length)
      const destination = extension ? stem + extension : mirrored
      if (existsSync(destination) && sources.has(realpathSync(destination))) {
        throw new UsageError(`That would overwrite ${input.name}. Choose another --out-dir.`)
      }
      const rival = taken.get(destination)
      if (rival)
        throw new UsageError(`${rival.name} and ${input.name} would both be ${destination}.`)
      taken.set(destination, input)
      this.destinations.set(input, destination)
    }
  }

  write(input: Input, bytes: Uint8Array): void {
    const destination = this.destinations.get(input) ?? ''
    try {
      mkdirSync(dirname(destination), { recursive: true })
      writeFileSync(destination, bytes)
    } catch (error) {
      throw new FileError('write', destination, error)
    }
  }
}
