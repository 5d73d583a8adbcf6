// What `--fix` would change, as a unified diff that `git apply` takes.
import { harmless } from '../../page/frame.js'
import { findRealSecrets } from '../../rules/hardcoded-secret.js'
import { applyEdits } from '../../text/edits.js'
import type { Colors } from '../terminal.js'

/** Lines that are replaced. Each side is a range of indexes, without its end. */
interface Change {
  readonly before: readonly [number, number]
  readonly after: readonly [number, number]
}

const CONTEXT = 3
/** Fixes change few lines at a time. Past this, the diff is still right, but longer than it need be. */
const FARTHEST_MATCH = 60

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []

/** How many lines to skip on each side to reach the nearest line that both have. */
function findMatch(old: string[], now: string[], at: number, to: number): [number, number] {
  for (let distance = 1; distance <= FARTHEST_MATCH; distance++) {
    for (let removed = 0; removed <= distance; removed++) {
      const [left, right] = [at + removed, to + distance - removed]
      const isInside = left <= old.length && right <= now.length
      // A blank line matches by chance, so the one after it has to match too.
      const isTelling = old[left]?.trim() !== '' || old[left + 1] === now[right + 1]
      if (isInside && isTelling && old[left] === now[right]) return [removed, distance - removed]
    }
  }
  return [Number(at < old.length), Number(to < now.length)]
}

/** The changes, in groups that are near enough to share their context. */
function findHunks(old: string[], now: string[]): Change[][] {
  const hunks: Change[][] = []
  for (let [at, to] = [0, 0]; at < old.length || to < now.length; ) {
    const isSame = old[at] === now[to]
    const [removed, added] = isSame ? [1, 1] : findMatch(old, now, at, to)
    if (!isSame) {
      const change: Change = { before: [at, at + removed], after: [to, to + added] }
      const last = hunks.at(-1)
      if (last && at - (last.at(-1)?.before[1] ?? 0) <= 2 * CONTEXT) last.push(change)
      else hunks.push([change])
    }
    at += removed
    to += added
  }
  return hunks
}

function withoutSecrets(text: string): string {
  const masks = findRealSecrets(text).map(({ start, end }) => ({
    start,
    end,
    text: text.slice(start, end).replace(/[^\r\n]/g, '*'),
  }))
  return applyEdits(text, masks)
}

/** A terminal would act on a control character, and a CI runner on a line such as `::error::`. */
function printable(line: string): string {
  const text = line
    .replace(/(?!\t|\r?\n)\p{Cc}/gu, harmless)
    .replace(/^(\s*):(?=:\w[^:\n]*::)/, '$1\ufffd')
  return text.endsWith('\n') ? text : `${text}\n\\ No newline at end of file\n`
}

export function formatDiff(name: string, before: string, after: string, colors: Colors): string {
  const hunks = findHunks(linesOf(before), linesOf(after))
  if (hunks.length === 0) return ''
  const [old, now] = [linesOf(withoutSecrets(before)), linesOf(withoutSecrets(after))]
  const print = (sign: string, lines: string[]): string =>
    lines.map((line) => sign + printable(line)).join('')

  const formatHunk = (changes: Change[]): string => {
    const [first] = changes
    const start = Math.max((first?.before[0] ?? 0) - CONTEXT, 0)
    const newStart = start + (first?.after[0] ?? 0) - (first?.before[0] ?? 0)
    let [body, at, growth] = ['', start, 0]
    for (const change of changes) {
      const [removed, added] = [old.slice(...change.before), now.slice(...change.after)]
      body += print(' ', old.slice(at, change.before[0]))
      body += colors.red(print('-', removed)) + colors.green(print('+', added))
      at = change.before[1]
      growth += added.length - removed.length
    }
    const end = Math.min(at + CONTEXT, old.length)
    const header = `@@ -${start + 1},${end - start} +${newStart + 1},${end - start + growth} @@`
    return `${colors.dim(header)}\n${body}${print(' ', old.slice(at, end))}`
  }
  // A tab ends a name that holds a space.
  const path = harmless(name) + (name.includes(' ') ? '\t' : '')
  return `${colors.bold(`--- a/${path}\n+++ b/${path}`)}\n${hunks.map(formatHunk).join('')}`
}
