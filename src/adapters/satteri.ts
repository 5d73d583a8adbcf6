// Sätteri's trees are mdast too, but a plugin sees one node at a time and may not change it.
import type { Nodes, Root, RootContent } from 'mdast'
import type { Adapter } from '../page/process.js'
import { mdastAdapter } from './mdast/adapter.js'
import type { Rendering } from './mdast/edit.js'
import type { TreeBlock } from './mdast/read.js'

/** The part of Sätteri's visitor context that we use. */
export interface SatteriContext {
  readonly fileURL: URL | undefined
  readonly source: string
  parent(node: Nodes): Nodes | undefined
  replaceNode(node: Nodes, replacement: RootContent[]): void
  appendChild(parent: Nodes, children: RootContent[]): void
  insertAfter(node: Nodes, siblings: RootContent[]): void
  removeNode(node: Nodes): void
  setProperty(node: Nodes, key: string, value: unknown): void
}

function rootOf(node: Nodes, context: SatteriContext): Root {
  const parent = context.parent(node)
  return parent ? rootOf(parent, context) : (node as Root)
}

/** For the whole page that holds `node`, so that the page fails once, with all its problems. */
export function satteriAdapter(
  node: Nodes,
  context: SatteriContext,
  rendering: Rendering,
): Adapter<TreeBlock> | undefined {
  return mdastAdapter(rootOf(node, context), rendering, {
    replace: (old, nodes) =>
      nodes.length > 0 ? context.replaceNode(old, nodes) : context.removeNode(old),
    insertAfter: (before, nodes) => context.insertAfter(before, nodes),
    append: (parent, nodes) => context.appendChild(parent, nodes),
    set: (changed, key, value) => context.setProperty(changed, key, value),
  })
}
