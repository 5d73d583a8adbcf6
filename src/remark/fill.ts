import type { Expression, Literal, Property } from 'estree'
import type { Code, Parents, RootContent } from 'mdast'
import type { MdxJsxAttribute, MdxJsxFlowElement } from 'mdast-util-mdx'
import { isBox, TRIGGER_LIST } from '../page/fill/box.js'
import { extendList, type Fill, listEntries, type NewTab } from '../page/fill/plan.js'
import type { CodeBlock } from '../page/group.js'
import type { TreeBox } from './tab-groups.js'

type Attributes = MdxJsxFlowElement['attributes']

/** The changes that filling needs. Sätteri's trees take them only through its own API. */
export interface TreeEditor {
  append(parent: Parents, nodes: RootContent[]): void
  insertAfter(node: Code, nodes: RootContent[]): void
  setAttributes(node: MdxJsxFlowElement, attributes: Attributes): void
}

export function editorInPlace(parentOf: (fence: Code) => Parents): TreeEditor {
  return {
    append: (parent, nodes) => Object.assign(parent, { children: [...parent.children, ...nodes] }),
    insertAfter(node, nodes) {
      const siblings: RootContent[] = parentOf(node).children
      siblings.splice(siblings.indexOf(node) + 1, 0, ...nodes)
    },
    setAttributes: (node, attributes) => Object.assign(node, { attributes }),
  }
}

function element(name: string, props: NewTab['attributes'], content: RootContent): RootContent {
  const attributes = Object.entries(props).map(
    ([key, value]): MdxJsxAttribute => ({ type: 'mdxJsxAttribute', name: key, value }),
  )
  // MDX compiles any node here; its types allow only blocks.
  const children = [content] as MdxJsxFlowElement['children']
  return { type: 'mdxJsxFlowElement', name, attributes, children }
}

function tabLike(
  { node, name, text }: TreeBox,
  { attributes, label }: NewTab,
  code: Code,
): RootContent {
  if (node.type !== 'containerDirective') return element(name, attributes, code)
  const words = [{ type: 'text' as const, value: label }]
  const caption = { type: 'paragraph' as const, data: { directiveLabel: true }, children: words }
  return { type: 'containerDirective', name, attributes, children: text ? [caption, code] : [code] }
}

function expressionOf(entry: string | Record<string, string>): Expression {
  const literal = (value: string): Literal => ({ type: 'Literal', value })
  if (typeof entry === 'string') return literal(entry)
  const plain = {
    type: 'Property',
    kind: 'init',
    method: false,
    shorthand: false,
    computed: false,
  } as const
  const properties = Object.entries(entry).map(
    ([key, value]): Property => ({ ...plain, key: literal(key), value: literal(value) }),
  )
  return { type: 'ObjectExpression', properties }
}

/** The attribute with more entries in its list. Its source and its syntax tree both count. */
function extended(attribute: Attributes[number], fill: Fill<Code>): Attributes[number] {
  const { value } = attribute
  const isList = attribute.type === 'mdxJsxAttribute' && attribute.name === fill.list
  if (!isList || !value || typeof value !== 'object') return attribute
  const source = extendList(value.value, fill)
  const [statement] = value.data?.estree?.body ?? []
  if (statement?.type !== 'ExpressionStatement')
    return { ...attribute, value: { type: value.type, value: source } }
  const elements = [
    { type: 'SpreadElement' as const, argument: statement.expression },
    ...listEntries(fill).map(expressionOf),
  ]
  const body = [{ ...statement, expression: { type: 'ArrayExpression' as const, elements } }]
  const estree = { type: 'Program' as const, sourceType: 'module' as const, body }
  return { ...attribute, value: { type: value.type, value: source, data: { estree } } }
}

/** Adds the missing tabs to hand-made groups. `block` makes a code block as the host wants it. */
export function fillGroups(
  fills: readonly Fill<Code>[],
  block: (tab: CodeBlock) => Code,
  editor: TreeEditor,
): void {
  for (const fill of fills) {
    const { curlTab, lastTab, tabs, triggers } = fill
    if (!isBox(lastTab)) {
      editor.insertAfter(lastTab, tabs.map(block))
      continue
    }
    const { node, children } = fill.group as TreeBox
    editor.append(
      node,
      tabs.map((tab) => tabLike(curlTab as TreeBox, tab, block(tab))),
    )
    const [trigger] = triggers
    const row = children.find((child) => isBox(child) && TRIGGER_LIST.test(child.name))
    if (trigger && row) {
      const buttons = tabs.map(({ id, label }) =>
        element(trigger.name, { value: id }, { type: 'text', value: label }),
      )
      editor.append((row as TreeBox).node, buttons)
    }
    if (fill.list && node.type === 'mdxJsxFlowElement') {
      editor.setAttributes(
        node,
        node.attributes.map((attribute) => extended(attribute, fill)),
      )
    }
  }
}
