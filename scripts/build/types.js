// Writes the declarations that the package's entry points reach, and no others.
import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'

const ALL = 'dist/all-types'
const PUBLISHED = 'dist/types'
const RELATIVE_IMPORT = /(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g

export function buildTypes(exports) {
  const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly']
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, '--outDir', ALL], {
    stdio: 'inherit',
  })

  const entryPoints = Object.values(exports).flatMap(({ types }) => types ?? [])
  const reached = new Set(entryPoints.map((path) => relative(PUBLISHED, path)))
  for (const path of reached) {
    cpSync(join(ALL, path), join(PUBLISHED, path))
    for (const [, imported] of readFileSync(join(ALL, path), 'utf8').matchAll(RELATIVE_IMPORT)) {
      reached.add(join(dirname(path), `${imported}.d.ts`))
    }
  }
  rmSync(ALL, { recursive: true })
}
