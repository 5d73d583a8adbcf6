import type { Code, Root, RootContent } from 'mdast'
import type { VFile } from 'vfile'
import { mdastAdapter } from '../../adapters/mdast/adapter.js'
import type { Rendering } from '../../adapters/mdast/edit.js'
import { codeNode } from '../../adapters/mdast/markup.js'
import { holdsCurl } from '../../adapters/mdast/read.js'
import { blockMeta, type CodeBlock, type TabGroup } from '../../page/group.js'
import { processPage } from '../../page/process.js'
import type { Project } from '../../page/project.js'
import type { PageSettings } from '../../page/settings.js'
import { hostFile } from './report.js'
import type { ValuesHost } from './values.js'

/** How a host that builds on remark shows tabs. */
export interface RemarkHost {
  tabs(group: TabGroup, index: number, settings: PageSettings): RootContent
  /** Adapts a block outside the tabs: pasted output, or a curl block that stays. */
  loneBlock?(code: Code): Code
  /** What a page with tabs must import. */
  imports?(): RootContent[]
  /** Undefined where a page can load no script of ours. */
  readonly values?: ValuesHost
  readonly include?: RegExp
  /** Its `.md` pages cannot use components. */
  readonly hasPlainMarkdown?: boolean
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

/** Highlighters do not know `curl`, and some fail the build on a language they do not know. */
export function asBash(lang: string | null | undefined): string {
  return (lang ?? '').replace(/^(\{\s*\.)?curl/i, '$1bash')
}

export function renderingFor(host: RemarkHost, path: string | undefined): Rendering {
  const { loneBlock = (code) => code } = host
  const block = (code: CodeBlock, settings: PageSettings): Code =>
    loneBlock(hostBlock(code, settings))
  return {
    isMdx: !host.hasPlainMarkdown || /\.mdx$/i.test(path ?? ''),
    group(group, index, settings) {
      const fields = group.values && host.values?.fields(group.values)
      const output = group.output && block(group.output, settings)
      return [fields, host.tabs(group, index, settings), output].filter(
        (node) => node !== undefined,
      )
    },
    block,
    kept(code) {
      const { meta, data } = loneBlock(code)
      return { lang: asBash(code.lang), ...(host.loneBlock && { meta, data }) }
    },
    imports(groups) {
      const forValues = groups.some(({ values }) => values) ? host.values?.imports?.() : []
      return [...(host.imports?.() ?? []), ...(forValues ?? [])]
    },
  }
}

export function transformPage(host: RemarkHost, tree: Root, file: VFile, project: Project): void {
  const adapter = mdastAdapter(tree, renderingFor(host, file.path))
  if (!adapter) return
  const { include, printsStack } = host
  const page = { path: file.path, source: String(file.value), include, printsStack }
  processPage(adapter, hostFile(page), project)
}

/** A remark plugin that loads the project for each page with curl, as a dev server outlives its edits. */
export function hostPlugin(
  host: RemarkHost,
  load: (file: VFile) => Project,
): () => (tree: Root, file: VFile) => void {
  return () => (tree: Root, file: VFile) => {
    if (holdsCurl(tree)) transformPage(host, tree, file, load(file))
  }
}
