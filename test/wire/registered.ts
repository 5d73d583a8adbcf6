import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { convert } from '../../src/core.js'
import { asPublic } from '../../src/targets/define.js'
import { defaultTargets, targets } from '../../src/targets/index.js'
import type { Target } from '../../src/targets/target.js'
import type { Converter } from './converter.js'
import type { Report, TabResult } from './harness.js'
import type { Runner } from './runners/support/runner.js'

/** The targets of `npm run test:slow`. Every other one is in `npm run test:languages`. */
export const basicIds: readonly string[] = [
  ...defaultTargets,
  ...['node', 'ruby', 'php', 'java', 'httpie', 'http', 'powershell', 'cmd'],
]

export const registeredIds: readonly string[] = targets.map(({ id }) => id)

export async function runnerFor(id: string): Promise<Runner> {
  const file = fileURLToPath(new URL(`runners/${id}.ts`, import.meta.url))
  const exported: Runner[] = existsSync(file) ? Object.values(await import(file)) : []
  const runner = exported.find(({ target }) => target === id)
  if (!runner) throw new Error(`${file} does not export a runner for the target "${id}".`)
  return runner
}

export const basicRunners = (): Promise<Runner[]> => Promise.all(basicIds.map(runnerFor))

/** The target with this id, or those that the module at this path exports. */
async function findTargets(name: string): Promise<Target[]> {
  const found = name.endsWith('.ts')
    ? Object.values<Target>(await import(resolve(name))).filter((it) => it.id && it.lang)
    : targets.filter(({ id }) => id === name)
  if (found.length === 0) throw new Error(`"${name}" is no target, and no module that exports one.`)
  return found
}

export async function targetsNamed(names: readonly string[]): Promise<Target[]> {
  return (await Promise.all(names.map(findTargets))).flat()
}

/** Also converts to those of `known` that are not in the registry. */
export function converterFor(known: readonly Target[]): Converter {
  return (source, { target, style }) =>
    convert(source, {
      target: known.map(asPublic).find(({ id }) => id === target) ?? target,
      style,
    })
}

/** The tabs that readers get without any option. */
export const defaultTabs = ({ tabs }: Report): TabResult[] =>
  tabs.filter(({ target, style }) => style === 'concise' && defaultTargets.includes(target))
