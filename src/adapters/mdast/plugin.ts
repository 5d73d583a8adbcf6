import type { Root } from 'mdast'
import type { Processor } from 'unified'
import type { VFile } from 'vfile'
import { VFileMessage } from 'vfile-message'
import { fails, formatProblem, type Problem } from '../../page/problem.js'
import { processPage } from '../../page/process.js'
import type { Project } from '../../page/project.js'
import type { Settings } from '../../pipeline/options.js'
import { mdastAdapter } from './adapter.js'
import { addDirectiveSyntax } from './directive-syntax.js'
import type { Rendering } from './edit.js'
import { originOf, unifiedFile } from './file.js'
import { markdownBlock, renderOutput } from './output.js'

export type Transformer = (tree: Root, file: VFile) => undefined

/** `this` is typed loosely so that our published types do not need unified's. */
export type Plugin<Options> = (this: unknown, options?: Options | null) => Transformer

/** Gives the project, and with `file`, the one that this page belongs to. */
export type ProjectLoader<Options> = (options: Options | undefined, file?: VFile) => Project

function report(problems: readonly Problem[], file: VFile, failOn: Settings['failOn']): void {
  for (const problem of problems) {
    const message = file.message(problem.message, originOf(problem))
    if (fails(problem, failOn)) message.fatal = true
    else if (problem.severity === 'info') message.fatal = undefined
  }
  const failing = problems.filter((problem) => fails(problem, failOn))
  if (!failing[0]) return

  // Many tools print only an error's text, so the text holds everything.
  const text = failing.map((problem) => formatProblem(file.path ?? '<input>', problem)).join('\n\n')
  const failure = new VFileMessage(text, originOf(failing[0]))
  throw Object.assign(failure, { fatal: true, file: file.path ?? '' })
}

function plainRendering(processor: Processor | undefined, file: VFile): Rendering {
  const extensions = () => processor?.data?.().fromMarkdownExtensions?.flat() ?? []
  return {
    get isMdx(): boolean {
      return file.extname === '.mdx' || extensions().some(({ enter }) => enter?.mdxJsxFlowTag)
    },
    group: renderOutput,
    block: markdownBlock,
  }
}

/** Makes the remark plugin. Only `load` knows whether there is a disk. */
export function createPlugin<Options>(load: ProjectLoader<Options>): Plugin<Options> {
  return function remarkCurl(this: unknown, given?: Options | null): Transformer {
    const options = given ?? undefined
    if (load(options).settings.output === 'directive') addDirectiveSyntax(this as Processor)

    return (tree: Root, file: VFile): undefined => {
      const adapter = mdastAdapter(tree, plainRendering(this as Processor, file))
      if (!adapter) return
      const page = unifiedFile(file, (problems, { failOn }) => report(problems, file, failOn))
      processPage(adapter, page, load(options, file))
    }
  }
}
