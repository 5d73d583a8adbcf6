// A site's own markup as mdast nodes.
import type { Code, RootContent } from 'mdast'
import type { CodeBlock } from '../../page/group.js'
import { isWrapper, openingOf, type Piece, withoutReferences } from '../../page/groups/markup.js'
import { flatten, type HtmlOrCode } from '../raw-html.js'
import { jsx } from './jsx.js'

export interface NodeMaker {
  /** Whether an element is a component, and not raw HTML. */
  readonly isMdx: boolean
  block(block: CodeBlock): Code
}

export const htmlNodes = (items: readonly HtmlOrCode[], { block }: NodeMaker): RootContent[] =>
  items.map((item) => (typeof item === 'string' ? { type: 'html', value: item } : block(item)))

export function nodesOf(piece: Piece, maker: NodeMaker): RootContent[] {
  if (!isWrapper(piece)) return [maker.block(piece)]
  const { tag, values = {} } = openingOf(piece.opening) ?? {}
  const isElement = tag?.syntax === 'element' && maker.isMdx
  if (!isElement && tag?.syntax !== 'directive') return htmlNodes(flatten([piece]), maker)

  const content = piece.content.flatMap((inner) => nodesOf(inner, maker))
  const attributes = Object.entries(tag.attributes).map(([name, value]) => {
    const start = values[name]?.start
    if (start === undefined) return [name, true]
    return [name, piece.opening[start - 1] === '{' ? JSON.parse(value) : withoutReferences(value)]
  })
  const text = (value: string): [{ type: 'text'; value: string }] => [
    { type: 'text', value: withoutReferences(value) },
  ]
  if (isElement) {
    const summary = /<summary>(.*)<\/summary>/.exec(piece.opening)?.[1]
    const children = summary ? [jsx('summary', {}, text(summary)), ...content] : content
    return [jsx(tag.name, Object.fromEntries(attributes), children)]
  }
  const label = { type: 'paragraph', data: { directiveLabel: true }, children: text(tag.text) }
  const children = tag.text ? [label, ...content] : content
  const directive = { type: 'containerDirective', name: tag.name, children }
  return [{ ...directive, attributes: Object.fromEntries(attributes) } as RootContent]
}
