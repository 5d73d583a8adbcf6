import type { Code } from 'mdast'
import type { VFile } from 'vfile'
import type { Options as MessageOptions } from 'vfile-message'
import type { Finding } from '../page/finding.js'
import { splitLines } from '../page/lines.js'
import { type Problem, placeFindings } from '../page/problem.js'
import type { Baseline } from '../page/project.js'

/** A file's path counts from its own `cwd`, which in an editor is not that of the process. */
export function absolutePath({ path, cwd }: VFile): string | undefined {
  return !path || /^(?:[a-z]:)?[\\/]/i.test(path) ? path : `${cwd}/${path}`
}

/** The findings that the baseline does not hold, at their places in the file. */
export function newProblems(
  findings: readonly Finding<Code>[],
  file: VFile,
  baseline: Baseline,
): Problem[] {
  const unrecorded = findings.filter((finding) => !baseline.has(absolutePath(file), finding))
  if (unrecorded.length === 0) return []
  const lines = splitLines(String(file))
  return placeFindings(unrecorded, lines, (fence) => fence.position?.start.line ?? 1)
}

export function originOf({ start, end, rule }: Problem): MessageOptions {
  return { place: { start, end }, ruleId: rule, source: 'remark-curl' }
}
