import type { Code, Nodes, Parents } from 'mdast'
import type {} from 'mdast-util-directive'
import type {} from 'mdast-util-mdx'
import { type Box, isGroupName, TRIGGER } from '../page/fill/box.js'
import { type HandMadeGroup, LABEL_ATTRIBUTES } from '../page/hand-made.js'

export interface TreeBox extends Box<Code> {
  readonly node: Parents
  readonly children: (TreeBox | Code)[]
}

function textOf(node: Nodes): string {
  if ('children' in node) return node.children.map(textOf).join('')
  return 'value' in node ? node.value : ''
}

/** A component or directive. Its children are for the caller to add. */
export function readBox(node: Nodes): TreeBox | undefined {
  if (node.type === 'containerDirective') {
    const [first] = node.children
    const text = first?.type === 'paragraph' && first.data?.directiveLabel ? textOf(first) : ''
    const entries = Object.entries(node.attributes ?? {}).map(([name, value]) => [
      name,
      value ?? '',
    ])
    return { node, name: node.name, attributes: Object.fromEntries(entries), text, children: [] }
  }
  if (node.type !== 'mdxJsxFlowElement' && node.type !== 'mdxJsxTextElement') return undefined
  const entries = node.attributes
    .filter((attribute) => attribute.type === 'mdxJsxAttribute')
    .map(({ name, value }) => [name, typeof value === 'string' ? value : (value?.value ?? '')])
  const name = node.name ?? ''
  const text = TRIGGER.test(name) ? textOf(node).trim() : ''
  return { node, name, attributes: Object.fromEntries(entries), text, children: [] }
}

/** Undefined for a box that is no tab group. */
export function asHandMade(box: TreeBox): HandMadeGroup | undefined {
  if (!isGroupName(box.name)) return undefined
  const labels = [box, ...box.node.children.flatMap((child) => readBox(child) ?? [])].flatMap(
    ({ attributes, text }) => [text, ...LABEL_ATTRIBUTES.flatMap((name) => attributes[name] ?? [])],
  )
  return { name: box.name, labels }
}
