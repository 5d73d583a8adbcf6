import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { OptionError, type Options } from '../pipeline/options.js'
import type { PublicTarget as Target } from '../targets/define.js'
import { isRecord } from './file.js'

/** No target id has a slash, or ends like a script. */
export const MODULE_PATH = /[\\/]|\.[cm]?[jt]s$/

/** "Node.js" is a target's label, unless a file has that name. */
function isModule(name: string, root: string): boolean {
  return /^node\.js$/i.test(name) ? existsSync(resolve(root, name)) : MODULE_PATH.test(name)
}

function requireModule(name: string, root: string): { path: string; exported: unknown } {
  const require = createRequire(join(root, 'index.js'))
  try {
    const isPackage = !/^\.|\.[cm]?[jt]s$/.test(name)
    const path = require.resolve(isPackage ? name : resolve(root, name))
    const module: unknown = require(path)
    return { path, exported: isRecord(module) && 'default' in module ? module.default : module }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    const reason =
      code === 'ERR_REQUIRE_ESM'
        ? 'An ES module needs Node 20.19, 22.12 or later.'
        : String(message).split('\n', 1)[0]
    throw new OptionError(`Cannot load the target module ${name}: ${reason}`)
  }
}

const isTarget = (value: unknown): value is Target =>
  isRecord(value) && typeof value.generate === 'function' && 'supports' in value

/** Puts in the place of each module in `targets` the target, or the list of them, that it exports. */
export function loadTargetModules(
  options: Options,
  root: string,
): { options: Options; modules: string[] } {
  const modules: string[] = []
  if (!Array.isArray(options.targets)) return { options, modules }
  const targets = options.targets.flatMap((entry: string | Target): (string | Target)[] => {
    if (typeof entry !== 'string' || !isModule(entry, root)) return [entry]
    const { path, exported } = requireModule(entry, root)
    modules.push(path)
    const found: unknown[] = [exported].flat()
    if (found.every(isTarget)) return found
    throw new OptionError(`The default export of ${entry} must be an object from defineTarget.`)
  })
  return { options: { ...options, targets }, modules }
}
