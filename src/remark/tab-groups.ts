import type { Nodes } from 'mdast'
import type {} from 'mdast-util-directive'
import type {} from 'mdast-util-mdx'
import { CODE_GROUP, type HandMadeGroup, LABEL_ATTRIBUTES, TAB_GROUP } from '../page/hand-made.js'

function nameOf(node: Nodes): string {
  const named = node.type === 'mdxJsxFlowElement' || node.type === 'containerDirective'
  return (named && node.name) || ''
}

function labelsOf(node: Nodes): string[] {
  if (node.type === 'containerDirective') {
    const [first] = node.children
    const words = first?.type === 'paragraph' && first.data?.directiveLabel ? first.children : []
    return words.map((word) => ('value' in word ? word.value : ''))
  }
  if (node.type !== 'mdxJsxFlowElement') return []
  return node.attributes.flatMap((attribute) => {
    if (attribute.type !== 'mdxJsxAttribute' || !LABEL_ATTRIBUTES.includes(attribute.name))
      return []
    return typeof attribute.value === 'string' ? attribute.value : (attribute.value?.value ?? [])
  })
}

export function readHandMade(node: Nodes): HandMadeGroup | undefined {
  const name = nameOf(node)
  if (!('children' in node) || !(CODE_GROUP.test(name) || TAB_GROUP.test(name))) return undefined
  return { name, labels: [node, ...node.children].flatMap(labelsOf) }
}
