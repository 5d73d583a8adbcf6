import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { decodeText } from './encoding.js'
import { isInside, withForwardSlashes } from './paths.js'

interface IgnoreFile {
  readonly folder: string
  readonly patterns: Ignore
}

/** The .gitignore files that apply in a folder, innermost first. */
export type IgnoreRules = readonly IgnoreFile[]

/** Adds a folder's own .gitignore to the rules from above it. */
export function withIgnoreFile(rules: IgnoreRules, folder: string): IgnoreRules {
  try {
    const { text } = decodeText(readFileSync(join(folder, '.gitignore')))
    return [{ folder, patterns: ignore({ ignorecase: false }).add(text) }, ...rules]
  } catch {
    // Most folders have none, and git also goes on without one that it cannot read.
    return rules
  }
}

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const inside = withForwardSlashes(relative(folder, path))
    if (!ignore.isPathValid(inside)) continue
    const { ignored, unignored } = patterns.test(isFolder ? `${inside}/` : inside)
    if (ignored || unignored) return ignored
  }
  return false
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

/**
 * The rules from above a folder that the user named, up to its repository or else to `cwd`.
 * Naming an ignored folder overrides the rules that ignore it.
 */
export function rulesAbove(folder: string, cwd: string): IgnoreRules {
  const top = repositoryOf(folder) ?? (isInside(cwd, folder) ? cwd : folder)
  const collect = (child: string): IgnoreRules =>
    child === top ? [] : withIgnoreFile(collect(dirname(child)), dirname(child))
  return collect(folder).filter((file) => !isIgnored([file], folder, true))
}
