import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineRuntime } from '../../support/runtimes.js'
import { execute, notCompiled } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

interface Program {
  readonly index: number
  readonly code: string
  readonly packageName: string
}

const commentOrLiteral = /\/\/.*|\/\*[\s\S]*?\*\/|`[^`]*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g
const token = new RegExp(`${commentOrLiteral.source}|(?<!\\w)\\.\\.\\.|\\.?\\w+`, 'g')

/** A package for each program takes ten times as long to compile, so most share one. */
function place(code: string, index: number): Program {
  const bare = code.replace(commentOrLiteral, '')
  const isAwkward = /^(?:var|type|func init)\b/m.test(bare)
  if (isAwkward) return { index, code, packageName: `alone${index}` }
  const groups = bare.match(/^const \([\s\S]*?^\)/gm) ?? []
  const names = [
    ...(bare.match(/(?<=^(?:func|const) )\w+/gm) ?? []),
    ...groups.flatMap((group) => group.match(/(?<=^\t)\w+/gm) ?? []),
  ]
  const renamed = code.replace(token, (text) => (names.includes(text) ? `${text}_${index}` : text))
  return { index, code: renamed, packageName: 'together' }
}

function writeProgram({ index, code, packageName }: Program, folder: string): void {
  const main = packageName === 'together' ? `main_${index}` : 'main'
  const library = code.replace(/^package main(?:_\d+)?$/m, `package ${packageName}`)
  mkdirSync(join(folder, packageName), { recursive: true })
  const file = join(folder, packageName, `program${index}.go`)
  writeFileSync(file, `${library}\nfunc Main${index}() { ${main}() }\n`)
}

function dispatcher(programs: readonly Program[]): string {
  const packages = new Set(programs.map(({ packageName }) => packageName))
  return [
    'package main',
    'import "os"',
    ...[...packages].map((name) => `import "wire/${name}"`),
    'func main() { switch os.Args[1] {',
    ...programs.map(({ index, packageName }) => `case "${index}": ${packageName}.Main${index}()`),
    '} }',
  ].join('\n')
}

// Every error, and no optimizing or debug information.
const build = ['build', '-gcflags=-e -N -l -dwarf=false', '-ldflags=-s -w', '-o', 'programs']

/** Builds one binary, dropping programs that do not compile until the rest do. */
async function load(codes: readonly string[], folder: string): Promise<Batch> {
  const errors = new Map<number, string>()
  for (const [index, code] of codes.entries()) {
    if (!/^package main$/m.test(code)) errors.set(index, 'The package is not main.')
  }
  let programs = codes.map(place).filter(({ index }) => !errors.has(index))
  for (const program of programs) writeProgram(program, folder)
  writeFileSync(join(folder, 'go.mod'), 'module wire\n\ngo 1.19\n')
  const env = { ...process.env, GOPROXY: 'off', GOFLAGS: '-buildvcs=false', GOGC: '400' }
  while (programs.length > 0) {
    writeFileSync(join(folder, 'main.go'), dispatcher(programs))
    const { exitCode, stderr } = await execute('go', build, { cwd: folder, env }, 600_000)
    if (exitCode === 0) break
    for (const [line, index] of stderr.matchAll(/^\S*program(\d+)\.go:.*\n?/gm)) {
      errors.set(Number(index), (errors.get(Number(index)) ?? '') + line)
    }
    const broken = programs.filter(({ index }) => errors.has(index))
    if (broken.length === 0) throw new Error(`go build failed:\n${stderr}`)
    for (const it of broken) rmSync(join(folder, it.packageName, `program${it.index}.go`))
    programs = programs.filter(({ index }) => !errors.has(index))
  }
  return {
    async run(index, where) {
      const stderr = errors.get(index)
      if (stderr !== undefined) return { stdout: '', stderr, exitCode: notCompiled }
      return execute(join(folder, 'programs'), [String(index)], where)
    },
  }
}

export const goRunner: Runner = {
  target: 'go',
  runtime: defineRuntime('Go', 'go', 'version'),
  defaultHeaders: { 'user-agent': /^Go-http-client\//, 'accept-encoding': /^gzip$/ },
  load,
}
