import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

/** Outside the checkout, so that a site finds no package but its own. Kept to save the next install. */
export const workFolder = process.env.SITES_DIR ?? join(tmpdir(), 'remark-curl-sites')

/** Builds and packs a copy of the package, which leaves the checkout's dist/ alone. */
export function packTarball(folder = workFolder): string {
  const copy = join(folder, 'package')
  rmSync(copy, { recursive: true, force: true })
  mkdirSync(copy, { recursive: true })
  const leftOut = /^(?:\.git|node_modules|dist|test|fixtures|example-site|bench)$/
  cpSync('.', copy, { recursive: true, filter: (path) => !leftOut.test(path) })
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'))
  const printed = execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' })
  return join(copy, printed.trim().split('\n').at(-1) ?? '')
}

/** A project in `folder` that has the packed package, and borrows all others from the checkout. */
export function projectWithPackage(folder: string): string {
  const project = join(folder, 'project')
  const installed = join(project, 'node_modules/remark-curl')
  mkdirSync(installed, { recursive: true })
  execFileSync('tar', ['-xzf', packTarball(folder), '-C', installed, '--strip-components=1'])
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'))
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  return project
}
