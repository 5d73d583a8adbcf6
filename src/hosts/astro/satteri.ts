import { fileURLToPath } from 'node:url'
import type { Code, Nodes, Root, RootContent } from 'mdast'
import type { Project } from '../../page/project.js'
import { asBash, checkPage, renderGroup } from '../build/transform.js'
import { astroTabs } from './tabs.js'

/** The part of Sätteri's visitor context that we use. */
export interface SatteriContext {
  readonly fileURL: URL | undefined
  readonly source: string
  parent(node: Nodes): Nodes | undefined
  replaceNode(node: Nodes, replacement: RootContent[]): void
  removeNode(node: Nodes): void
  setProperty(node: Code, key: 'lang', value: string): void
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
  const { groups, kept } = checkPage(rootOf(fence, context), page, project)
  for (const block of kept) context.setProperty(block, 'lang', asBash(block.lang))
  for (const [index, found] of groups.entries()) {
    context.replaceNode(found.fence, renderGroup(astroTabs, found.group, index, settings))
    for (const tab of found.joined) context.removeNode(tab)
  }
}
