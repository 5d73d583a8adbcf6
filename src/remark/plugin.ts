import type { Root } from 'mdast'
import type { Processor } from 'unified'
import type { VFile } from 'vfile'
import { VFileMessage } from 'vfile-message'
import { blockMeta } from '../page/group.js'
import { fails, formatProblem, type Problem } from '../page/problem.js'
import type { Project } from '../page/project.js'
import type { Settings } from '../pipeline/options.js'
import { addDirectiveSyntax } from './directive-syntax.js'
import { fillGroups } from './fill.js'
import { codeNode } from './markup.js'
import { renderOutput } from './output.js'
import { absolutePath, newProblems, originOf } from './problems.js'
import { replaceGroups, surveyTree } from './tree.js'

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

/** Makes the remark plugin. Only `load` knows whether there is a disk. */
export function createPlugin<Options>(load: ProjectLoader<Options>): Plugin<Options> {
  return function remarkCurl(this: unknown, given?: Options | null): Transformer {
    const options = given ?? undefined
    if (load(options).settings.output === 'directive') addDirectiveSyntax(this as Processor)

    return (tree: Root, file: VFile): undefined => {
      const project = load(options, file)
      const settings = project.settingsFor(absolutePath(file))
      const { groups, fills, editor, findings } = surveyTree(tree, settings)
      report(newProblems(findings, file, project.baseline), file, settings.failOn)
      fillGroups(fills, (tab) => codeNode(tab, blockMeta(tab, settings)), editor)
      replaceGroups(groups, ({ group, fence }, index) =>
        renderOutput(group, index, settings).map((node) => ({ ...node, position: fence.position })),
      )
    }
  }
}
