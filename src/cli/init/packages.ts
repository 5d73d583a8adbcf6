import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { findNearest } from '../../config/file.js'
import { peek } from './find-site.js'

/** How a project installs and runs packages. */
export interface Packages {
  /** The folder of the package.json that serves the site. */
  readonly folder: string
  readonly install: string
  /** What runs our command line, once that is installed. */
  readonly run: string
}

const managers = {
  pnpm: { locks: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], add: 'add -D', run: 'pnpm exec' },
  yarn: { locks: ['yarn.lock'], add: 'add -D', run: 'yarn' },
  bun: { locks: ['bun.lock', 'bun.lockb'], add: 'add -D', run: 'bunx' },
  npm: { locks: ['package-lock.json'], add: 'install --save-dev', run: 'npx' },
}

type Manager = keyof typeof managers

const names = Object.keys(managers) as Manager[]

/** The nearest `packageManager` field or lock file in the repository decides. */
function managerOf(folder: string): Manager {
  const field = /"packageManager"\s*:\s*"(\w+)@/.exec(peek(join(folder, 'package.json')))?.[1]
  const found =
    names.find((name) => name === field) ??
    names.find((name) => managers[name].locks.some((lock) => existsSync(join(folder, lock))))
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'))
  return found ?? (isTop ? 'npm' : managerOf(dirname(folder)))
}

/** pnpm and Yarn 1 refuse to add to the root of a workspace without a flag. */
function rootFlag(manager: Manager, folder: string): string {
  const read = (name: string): string => peek(join(folder, name))
  if (manager === 'pnpm') return /^packages:/m.test(read('pnpm-workspace.yaml')) ? ' -w' : ''
  const isYarn1 = manager === 'yarn' && read('yarn.lock').includes('yarn lockfile v1')
  return isYarn1 && read('package.json').includes('"workspaces"') ? ' -W' : ''
}

export function packagesOf(site: string): Packages {
  const folder = dirname(findNearest('package.json', site) ?? join(site, 'package.json'))
  const manager = managerOf(folder)
  const { add, run } = managers[manager]
  return {
    folder,
    install: `${manager} ${add}${rootFlag(manager, folder)} remark-curl`,
    run: `${run} remark-curl`,
  }
}
