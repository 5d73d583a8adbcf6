import type { VFile } from 'vfile'
import type { Options as MessageOptions } from 'vfile-message'
import { type Line, splitLines } from '../../page/lines.js'
import type { Problem } from '../../page/problem.js'
import type { PageFile } from '../../page/process.js'

/** A file's path counts from its own `cwd`, which in an editor is not that of the process. */
function absolutePath({ path, cwd }: VFile): string | undefined {
  return !path || /^(?:[a-z]:)?[\\/]/i.test(path) ? path : `${cwd}/${path}`
}

/** A page whose text is what unified has parsed. */
export function unifiedFile(file: VFile, report: PageFile['report']): PageFile {
  const path = absolutePath(file)
  let lines: Line[] | undefined
  return {
    path,
    locate({ line }) {
      lines ??= splitLines(String(file))
      return { path, lines, line }
    },
    report,
  }
}

export function originOf({ start, end, rule }: Problem): MessageOptions {
  return { place: { start, end }, ruleId: rule, source: 'remark-curl' }
}
