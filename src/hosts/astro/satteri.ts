import { fileURLToPath } from 'node:url'
import type { Code, Nodes, Root, RootContent } from 'mdast'
import type { Project } from '../../page/project.js'
import { fillGroups } from '../../remark/fill.js'
import { asBash, checkPage, hostBlock, renderGroup } from '../build/transform.js'
import { astroTabs } from './tabs.js'

/** The part of Sätteri's visitor context that we use. */
export interface SatteriContext {
  readonly fileURL: URL | undefined
  readonly source: string
  parent(node: Nodes): Nodes | undefined
  replaceNode(node: Nodes, replacement: RootContent[]): void
  appendChild(parent: Nodes, children: RootContent[]): void
  insertAfter(node: Nodes, siblings: RootContent[]): void
  removeNode(node: Nodes): void
  setProperty(node: Nodes, key: 'lang' | 'attributes', value: unknown): void
}

export function pathOf({ fileURL }: SatteriContext): string | undefined {
  return fileURL && fileURLToPath(fileURL)
}

function rootOf(node: Nodes, context: SatteriContext): Root {
  const parent = context.parent(node)
  return parent ? rootOf(parent, context) : (node as Root)
}

/** Transforms the whole page that holds `fence`, so that the page fails once, with all its problems. */
export function transformSatteriPage(fence: Code, context: SatteriContext, project: Project): void {
  const { settings } = project
  const page = { path: pathOf(context), source: context.source }
  const { groups, fills, kept } = checkPage(rootOf(fence, context), page, project)
  for (const block of kept) context.setProperty(block, 'lang', asBash(block.lang))
  fillGroups(fills, (tab) => hostBlock(tab, settings), {
    append: (parent, nodes) => context.appendChild(parent, nodes),
    insertAfter: (node, nodes) => context.insertAfter(node, nodes),
    setAttributes: (node, attributes) => context.setProperty(node, 'attributes', attributes),
  })
  for (const [index, found] of groups.entries()) {
    context.replaceNode(found.fence, renderGroup(astroTabs, found.group, index, settings))
    for (const tab of found.joined) context.removeNode(tab)
  }
}
