// Reads an mdast tree into the page model. It only reads, as Sätteri's trees are read-only.
import type { Code, Nodes, Parents, Root } from 'mdast'
import type {} from 'mdast-util-directive'
import type {} from 'mdast-util-mdx'
import { assemblePage } from '../../page/model/assemble.js'
import { INLINE_ELEMENT } from '../../page/model/markup.js'
import { makeTag } from '../../page/model/tags.js'
import type { Block, Page, Part, PlacedFence, Tag } from '../../page/model.js'
import { mentionsCurl } from '../../page/process.js'

interface CodeFence extends PlacedFence {
  readonly node: Code
}

export type TreeBlock = Block & CodeFence

export interface TreePage extends Page<TreeBlock> {
  readonly root: Root
  /** The node that each part came from. */
  readonly nodes: readonly Nodes[]
  readonly parents: ReadonlyMap<Nodes, Parents>
}

/** Indented code has no language either, but it has no lines other than its own. */
function isFenced({ lang, value, position }: Code): boolean {
  return !!lang || !position || position.end.line - position.start.line >= value.split('\n').length
}

/** Plugins such as Starlight's asides dress a paragraph up as any element. */
const holdsOnlyText = (node: Nodes): boolean =>
  (node.type === 'paragraph' || node.type === 'heading' || node.type === 'table') && !node.data

export function holdsCurl(node: Nodes): boolean {
  if (node.type === 'code') return mentionsCurl(node)
  return 'children' in node && !holdsOnlyText(node) && node.children.some(holdsCurl)
}

/** The Markdown of inline content, as far as it decides what a tag or label is. */
function markdownOf(node: Nodes): string {
  if (node.type === 'inlineCode') return `\`${node.value}\``
  if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression')
    return `{${node.value}}`
  if (node.type === 'thematicBreak') return '---'
  if (node.type === 'break') return '\n'
  if (node.type === 'yaml' || node.type === 'code') return ''
  if (!('children' in node)) return 'value' in node ? node.value : ''
  const inner = node.children.map(markdownOf).join('')
  if (node.type === 'heading') return `${'#'.repeat(node.depth)} ${inner}`
  if (node.type === 'textDirective') return `:${node.name}${inner}`
  return node.type === 'link' ? `[${inner}](${node.url})` : inner
}

const isLabel = (node: Nodes | undefined): boolean =>
  node?.type === 'paragraph' && node.data?.directiveLabel === true

function tagOf(node: Nodes): Tag | undefined {
  if (node.type === 'containerDirective') {
    const [first] = node.children
    const entries = Object.entries(node.attributes ?? {}).map(([name, value]) => [
      name,
      value ?? '',
    ])
    const text = first && isLabel(first) ? markdownOf(first) : ''
    return makeTag('directive', node.name, {
      attributes: Object.fromEntries(entries),
      text,
      marker: ':::',
    })
  }
  if (node.type !== 'mdxJsxFlowElement' && node.type !== 'mdxJsxTextElement') return undefined
  if (node.children.length === 0 || INLINE_ELEMENT.test(node.name ?? '')) return undefined
  const entries = node.attributes
    .filter((attribute) => attribute.type === 'mdxJsxAttribute')
    .map(({ name, value }) => [name, typeof value === 'string' ? value : (value?.value ?? '')])
  return makeTag('element', node.name ?? '', { attributes: Object.fromEntries(entries) })
}

/** Without blank lines around them, MDX reads a group's buttons as inline content. */
const holdsStructure = (node: Nodes): boolean =>
  node.type === 'code' ||
  tagOf(node) !== undefined ||
  ('children' in node && node.children.some(holdsStructure))

const HOLDS_PARAGRAPHS = ['root', 'blockquote', 'list', 'listItem', 'footnoteDefinition']

/** Undefined for a page without curl. */
export function readTree(root: Root): TreePage | undefined {
  if (!holdsCurl(root)) return undefined
  const parts: Part<CodeFence>[] = []
  const nodes: Nodes[] = []
  const parents = new Map<Nodes, Parents>()
  const add = (node: Nodes, part: Part<CodeFence>): void => {
    nodes.push(node)
    parts.push(part)
  }

  function read(node: Nodes, before?: Nodes): void {
    const tag = tagOf(node)
    if (node.type === 'code' && isFenced(node)) {
      const { lang, meta, value, position } = node
      const followsFence = before?.type === 'code' && isFenced(before)
      const fence = { lang, meta, value, node, followsFence, line: position?.start.line ?? 1 }
      add(node, { kind: 'fence', fence })
    } else if (
      'children' in node &&
      (HOLDS_PARAGRAPHS.includes(node.type) || holdsStructure(node))
    ) {
      if (tag) add(node, { kind: 'open', tag, start: 0 })
      const children: readonly Nodes[] = node.children
      for (const [index, child] of children.entries()) {
        parents.set(child, node)
        if (!isLabel(child)) read(child, children[index - 1])
      }
      if (tag) add(node, { kind: 'close', name: tag.name, start: 0 })
    } else add(node, { kind: 'markup', text: markdownOf(node), start: 0 })
  }

  read(root)
  return { ...assemblePage(parts), root, nodes, parents }
}
