import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { type Fence, sourceOf } from '../../page/fence.js'
import { type Line, splitLines } from '../../page/lines.js'
import type { PlacedFence } from '../../page/model.js'
import type { Location } from '../../page/problem.js'

/** A page as the host parsed it: perhaps without front matter, trimmed, or with includes filled in. */
export interface ParsedPage {
  readonly path: string | undefined
  readonly source: string
  /** Matches the host's include syntax, with the relative path in its first group. */
  readonly include?: RegExp | undefined
}

interface SourceFile {
  readonly path: string
  readonly lines: readonly Line[]
}

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    // A page from a CMS or a virtual module is on no disk.
    return undefined
  }
}

/** The page's file, then the files that it includes. */
function filesOnDisk({ path, include }: ParsedPage): SourceFile[] {
  const files: SourceFile[] = []
  const paths = new Set(path ? [path] : [])
  for (const current of paths) {
    const text = readText(current)
    if (text === undefined) continue
    files.push({ path: current, lines: splitLines(text) })
    for (const [, target = ''] of include ? text.matchAll(include) : []) {
      paths.add(resolve(dirname(current), target))
    }
  }
  return files
}

/** The 1-based lines at which a fence with the same opening line and code stands. */
function occurrences(fence: Fence, lines: readonly Line[]): number[] {
  const code = fence.value === '' ? [] : sourceOf(fence).split('\n')
  const info = `${fence.lang ?? ''}${fence.meta ?? ''}`.replace(/[\s\\]/g, '')
  const found: number[] = []
  for (const [index, { text }] of lines.entries()) {
    const opening = /(?:```|~~~)[`~]*(.*)/.exec(text)?.[1]
    if (opening?.replace(/[\s\\]/g, '') !== info) continue
    const holdsCode = code.every((line, at) =>
      lines[index + 1 + at]?.text.endsWith(line.trimStart()),
    )
    if (holdsCode) found.push(index + 1)
  }
  return found
}

/**
 * Returns a function that finds a fence on disk. Hosts shift lines in many ways, so it goes by
 * content: the third fence like this one in what was parsed is the third in the file.
 */
export function fenceFinder(page: ParsedPage): (fence: PlacedFence) => Location {
  const parsed = { path: page.path ?? '<input>', lines: splitLines(page.source) }
  const files = filesOnDisk(page)
  return (fence: PlacedFence): Location => {
    const rank = Math.max(0, occurrences(fence, parsed.lines).indexOf(fence.line))
    const onDisk = files.flatMap((file) =>
      occurrences(fence, file.lines).map((line) => ({ ...file, line })),
    )
    return onDisk[rank] ?? onDisk[0] ?? { ...parsed, line: fence.line }
  }
}
