import { applyEdits } from '../../../src/text/edits.js'
import { lint } from './conversion.js'

const STARTS_WITH_ARGUMENT =
  /^\s*(?!curl\.exe)(?:-|\^?['"]?(?:https?:\/\/|localhost\b|[\w-]+\.[\w-]|(?:\$\{?[\w:]+\}?|%\w+%)\/))/i

/** The word `curl` is optional. */
export function withProgramName(typed: string): string {
  return STARTS_WITH_ARGUMENT.test(typed) ? `curl ${typed.trimStart()}` : typed
}

/** A command for cmd or PowerShell in bash, which is what a page and the builder read. */
export function inBash(source: string): string {
  const translation = lint(source).find(({ rule }) => rule === 'foreign-shell')?.fix
  return translation ? applyEdits(source, translation) : source
}

/** The block to paste into a page. Its fence is longer than any run of backticks in it. */
export function markdownBlock(source: string): string {
  const runs = source.match(/`{3,}/g) ?? []
  const fence = '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), 3))
  return `${fence}curl\n${source.trim()}\n${fence}`
}
