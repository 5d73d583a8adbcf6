// Runs each language's own formatter and checker on generated programs.
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { format } from 'prettier'
import { defineRuntime, type Runtime } from '../support/runtimes.js'

/** What the tool wants changed, by the index of the program. */
export type Complaints = Map<number, string>

export interface StyleCheck {
  readonly name: string
  readonly targets: readonly string[]
  readonly runtime: Runtime
  run(programs: readonly string[]): Promise<Complaints>
}

const modules = fileURLToPath(new URL('../../node_modules', import.meta.url))
const node = defineRuntime('Node', process.execPath, '--version')
const go = defineRuntime('Go', 'go', 'version')

/** Runs a tool in a scratch folder that holds the programs, each named `p<index>`. */
function runTool(
  programs: readonly string[],
  path: (name: string) => string,
  [command, ...args]: readonly string[],
): { output: string; rewritten: string[] } {
  const folder = mkdtempSync(join(tmpdir(), 'remark-curl-style-'))
  try {
    const files = programs.map((_, index) => join(folder, path(`p${index}`)))
    for (const [index, file] of files.entries()) {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, `${programs[index]}\n`)
    }
    const compilerOptions = {
      checkJs: true,
      strict: false,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      types: ['node'],
    }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
    // The Fetch standard requires this option for a stream, and TypeScript's DOM types lack it.
    writeFileSync(join(folder, 'fetch.d.ts'), 'interface RequestInit { duplex?: "half" }')
    writeFileSync(join(folder, 'go.mod'), 'module style\n\ngo 1.19\n')
    symlinkSync(modules, join(folder, 'node_modules'))
    const run = spawnSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 })
    const output = run.stdout + run.stderr
    if (run.status !== 0 && !/\bp\d+/.test(output)) throw run.error ?? new Error(output)
    return { output, rewritten: files.map((file) => readFileSync(file, 'utf8')) }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function changed(programs: readonly string[], formatted: readonly string[]): Complaints {
  return new Map(
    [...formatted.entries()].filter(([index, text]) => text !== `${programs[index]}\n`),
  )
}

function reported(output: string): Complaints {
  const lines = output.matchAll(/^.*?\bp(\d+)\.\w+[:(].*/gm)
  return new Map([...lines].map(([line, index]) => [Number(index), line]))
}

export function formatter(extension: string, command: readonly string[]): StyleCheck['run'] {
  return async (programs) => {
    const { output, rewritten } = runTool(programs, (name) => `src/${name}.${extension}`, command)
    return new Map([...changed(programs, rewritten), ...reported(output)])
  }
}

export function checker(
  path: (name: string) => string,
  command: readonly string[],
): StyleCheck['run'] {
  return async (programs) => reported(runTool(programs, path, command).output)
}

export const formatters: readonly StyleCheck[] = [
  {
    name: 'Prettier',
    targets: ['fetch', 'axios', 'node'],
    runtime: node,
    async run(programs) {
      const formatted = programs.map(async (code) => {
        const inStyle = (singleQuote) =>
          format(code, { parser: 'babel', singleQuote }).catch(String)
        const usual = await inStyle(false)
        return usual.trimEnd() === code.trimEnd() ? usual : inStyle(true)
      })
      return changed(programs, await Promise.all(formatted))
    },
  },
  {
    name: 'Black',
    targets: ['python'],
    runtime: defineRuntime('Black', 'black', '--version'),
    run: formatter('py', ['black', '-S', '--quiet', '--fast', 'src']),
  },
  { name: 'gofmt', targets: ['go'], runtime: go, run: formatter('go', ['gofmt', '-w', 'src']) },
]

export const checkers: readonly StyleCheck[] = [
  {
    name: 'tsc --checkJs',
    targets: ['fetch', 'axios', 'node'],
    runtime: node,
    run: checker(
      (name) => `src/${name}.mjs`,
      [process.execPath, join(modules, 'typescript/bin/tsc')],
    ),
  },
  {
    name: 'pyflakes',
    targets: ['python'],
    runtime: defineRuntime('pyflakes', 'pyflakes3', '--version'),
    run: checker((name) => `src/${name}.py`, ['pyflakes3', 'src']),
  },
  {
    name: 'go vet',
    targets: ['go'],
    runtime: go,
    // One package vets many times faster than hundreds, so top-level names get a suffix.
    run: (programs) =>
      checker((name) => `src/${name}.go`, ['go', 'vet', './src'])(programs.map(withOwnNames)),
  },
]

function withOwnNames(code: string, index: number): string {
  const names = code.match(/(?<=^(?:func|type) )\w+/gm) ?? []
  const declared = new RegExp(`(?<![.\\w])(?:${names.join('|')})\\b`, 'g')
  return code.replace(declared, `$&_${index}`).replace(/^package \w+/, 'package programs')
}
