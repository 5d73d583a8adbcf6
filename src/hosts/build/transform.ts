import type { Code, Root, RootContent } from 'mdast'
import type { VFile } from 'vfile'
import { languageOf } from '../../page/fence.js'
import { blockMeta, type CodeBlock, type TabGroup } from '../../page/group.js'
import type { Project } from '../../page/project.js'
import type { PageSettings } from '../../page/settings.js'
import { fillGroups } from '../../remark/fill.js'
import { codeNode } from '../../remark/markup.js'
import { replaceGroups, type Survey, surveyTree } from '../../remark/tree.js'
import { type ReportedPage, reportFindings } from './report.js'

/** How a host that builds on remark shows tabs. */
export interface RemarkHost {
  tabs(group: TabGroup, index: number, settings: PageSettings): RootContent
  /** Adapts a block outside the tabs: pasted output, or a curl block that stays. */
  loneBlock?(code: Code): Code
  /** What a page with tabs must import. */
  imports?(): RootContent[]
  readonly include?: RegExp
  /** The host prints an error's stack after its message, so the stack must not repeat that. */
  readonly printsStack?: boolean
}

/** No host's highlighter knows CFML, whose scripts read like JavaScript. */
export function highlightedAs(lang: string): string {
  return lang === 'cfml' ? 'js' : lang
}

export function hostBlock(block: CodeBlock, settings: PageSettings): Code {
  return codeNode({ ...block, lang: highlightedAs(block.lang) }, blockMeta(block, settings))
}

/** Surveys a page and reports its problems. `kept` is narrowed to the blocks labelled `curl`. */
export function checkPage(tree: Root, page: ReportedPage, project: Project): Survey {
  const survey = surveyTree(tree, project.settingsFor(page.path))
  const lineOf = (fence: Code): number => fence.position?.start.line ?? 1
  reportFindings(survey.findings, page, lineOf, project)
  return { ...survey, kept: survey.kept.filter((fence) => languageOf(fence) === 'curl') }
}

/** Highlighters do not know `curl`, and some fail the build on a language they do not know. */
export function asBash(lang: string | null | undefined): string {
  return (lang ?? '').replace(/^curl/i, 'bash')
}

function loneBlock(host: RemarkHost, block: CodeBlock, settings: PageSettings): Code {
  const code = hostBlock(block, settings)
  return host.loneBlock?.(code) ?? code
}

export function renderGroup(
  host: RemarkHost,
  group: TabGroup,
  index: number,
  settings: PageSettings,
): RootContent[] {
  const tabs = host.tabs(group, index, settings)
  return group.output ? [tabs, loneBlock(host, group.output, settings)] : [tabs]
}

export function transformPage(host: RemarkHost, tree: Root, file: VFile, project: Project): void {
  const { settings } = project
  const page = {
    path: file.path,
    source: String(file.value),
    include: host.include,
    printsStack: host.printsStack,
  }
  const { groups, fills, editor, kept } = checkPage(tree, page, project)
  for (const fence of kept)
    Object.assign(fence, host.loneBlock?.(fence), { lang: asBash(fence.lang) })
  fillGroups(fills, (tab) => loneBlock(host, tab, settings), editor)
  replaceGroups(groups, ({ group }, index) => renderGroup(host, group, index, settings))
  if (groups.length > 0) tree.children.push(...(host.imports?.() ?? []))
}

/** A remark plugin that loads the project for each page, as a dev server outlives its edits. */
export function hostPlugin(
  host: RemarkHost,
  load: (file: VFile) => Project,
): () => (tree: Root, file: VFile) => void {
  return () => (tree: Root, file: VFile) => transformPage(host, tree, file, load(file))
}
