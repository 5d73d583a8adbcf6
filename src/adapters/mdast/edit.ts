// Applies a survey to an mdast tree.
import type { Code, Nodes, Parents, RootContent } from 'mdast'
import type { CodeBlock, TabGroup } from '../../page/group.js'
import { extendedList, type Fill } from '../../page/groups/fill.js'
import { missingImports } from '../../page/groups/imports.js'
import { tagOf, writeGroup } from '../../page/groups/markup.js'
import { type Block, type Container, isContainer } from '../../page/model.js'
import type { Survey } from '../../page/process.js'
import type { PageSettings } from '../../page/settings.js'
import { fillHtml } from '../raw-html.js'
import { extendedAttribute, importNode, jsx } from './jsx.js'
import { htmlNodes, type NodeMaker, nodesOf } from './pieces.js'
import type { TreeBlock, TreePage } from './read.js'

/** Sätteri's trees take changes only through its own API. */
export interface TreeEditor {
  replace(node: Nodes, nodes: RootContent[]): void
  insertAfter(node: Nodes, nodes: RootContent[]): void
  append(parent: Nodes, nodes: RootContent[]): void
  set(node: Nodes, key: 'lang' | 'meta' | 'data' | 'attributes', value: unknown): void
}

/** How a host shows tabs and code. */
export interface Rendering {
  /** Whether the page can use components. */
  readonly isMdx: boolean
  /** The nodes for a page's group number `index`. */
  group(group: TabGroup, index: number, settings: PageSettings): RootContent[]
  /** A block outside our own tabs. */
  block(block: CodeBlock, settings: PageSettings): Code
  /** What changes on a fence labelled `curl` that stays. */
  kept?(code: Code): Partial<Pick<Code, 'lang' | 'meta' | 'data'>>
  /** What a page with our own tabs must import. */
  imports?(groups: readonly TabGroup[]): RootContent[]
}

export function editorInPlace({ parents }: TreePage): TreeEditor {
  const splice = (node: Nodes, keeps: 0 | 1, nodes: RootContent[]): void => {
    const siblings: Nodes[] = parents.get(node)?.children ?? []
    siblings.splice(siblings.indexOf(node) + keeps, 1 - keeps, ...nodes)
  }
  return {
    replace: (node, nodes) => splice(node, 0, nodes),
    insertAfter: (node, nodes) => splice(node, 1, nodes),
    append: (parent, nodes) => ((parent as Parents).children as Nodes[]).push(...nodes),
    set: (node, key, value) => Object.assign(node, { [key]: value }),
  }
}

function fillGroups(
  page: TreePage,
  fills: readonly Fill[],
  maker: NodeMaker,
  editor: TreeEditor,
): void {
  const nodeOf = (holder: Container | Block): Nodes | undefined =>
    isContainer(holder) ? page.nodes[holder.place.closing?.part ?? -1] : (holder as TreeBlock).node
  const inHtml = fills.filter(({ lastTab }) => nodeOf(lastTab)?.type === 'html')
  const htmlOf = (part: number): string => (page.nodes[part] as { value?: string }).value ?? ''
  for (const [part, items] of fillHtml(inHtml, htmlOf)) {
    const node = page.nodes[part]
    if (node) editor.replace(node, htmlNodes(items, maker))
  }

  for (const { group, lastTab, tabs, pieces, list } of fills) {
    const last = nodeOf(lastTab)
    // A tab that is only text to this parser, as a shortcode is, has no node to follow.
    if (!last || !/^(?:code|containerDirective|mdxJsx)/.test(last.type)) continue
    const isMdx = maker.isMdx || last.type.startsWith('mdxJsx')
    const added = pieces.flatMap((piece) => nodesOf(piece, { ...maker, isMdx }))
    const parent = group.container && nodeOf(group.container)
    if (last.type === 'mdxJsxTextElement' && parent) editor.append(parent, added)
    else editor.insertAfter(last, added)

    const { row, buttons: [button] = [] } = group.triggers ?? {}
    const rowNode = row && nodeOf(row)
    if (button && rowNode) {
      const buttons = tabs.map(({ id, label }) =>
        jsx(button.name, { value: id }, [{ type: 'text', value: label }]),
      )
      editor.append(rowNode, buttons)
    }
    if (list && parent?.type === 'mdxJsxFlowElement') {
      const source = extendedList(group, list)
      editor.set(
        parent,
        'attributes',
        parent.attributes.map((each) => extendedAttribute(each, list, source)),
      )
    }
  }
}

export function editTree(
  page: TreePage,
  { groups, fills, kept }: Survey<TreeBlock>,
  settings: PageSettings,
  rendering: Rendering,
  editor: TreeEditor,
): void {
  const { isMdx } = rendering
  const maker = { isMdx, block: (block: CodeBlock): Code => rendering.block(block, settings) }
  for (const { node } of kept) {
    for (const [key, value] of Object.entries(rendering.kept?.(node) ?? {})) {
      editor.set(node, key as 'lang' | 'meta' | 'data', value)
    }
  }
  fillGroups(page, fills, maker, editor)

  const { tabMarkup } = settings
  // A host that has tabs of its own would show a component in plain Markdown as unknown HTML.
  const isComponent = /^[A-Z]/.test(tagOf(tabMarkup ? tabMarkup.group : '').name)
  const markup = (isMdx || !isComponent || !rendering.kept) && tabMarkup
  for (const [index, { group, fence, joined }] of groups.entries()) {
    const nodes = markup
      ? writeGroup(markup, group).flatMap((piece) => nodesOf(piece, maker))
      : rendering.group(group, index, settings)
    const { position } = fence.node
    editor.replace(
      fence.node,
      rendering.kept ? nodes : nodes.map((node) => ({ ...node, position })),
    )
    for (const { node } of joined) editor.replace(node, [])
  }

  if (groups.length === 0 || (markup && !isMdx)) return
  const imports = markup
    ? missingImports(markup, page).map(({ source, ...binding }) => importNode(source, binding))
    : (rendering.imports?.(groups.map(({ group }) => group)) ?? [])
  if (imports.length > 0) editor.append(page.root, imports)
}
