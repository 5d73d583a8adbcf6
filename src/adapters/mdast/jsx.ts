import type { Expression, Property } from 'estree'
import type { RootContent } from 'mdast'
import type { MdxJsxAttribute, MdxJsxFlowElement, MdxjsEsm } from 'mdast-util-mdx'
import type { TabGroup } from '../../page/group.js'

type Program = NonNullable<NonNullable<MdxjsEsm['data']>['estree']>
type Attribute = MdxJsxFlowElement['attributes'][number]

function program(statement: Program['body'][number]): { estree: Program } {
  return { estree: { type: 'Program', sourceType: 'module', body: [statement] } }
}

/** For a JSON value. */
function expressionOf(value: unknown): Expression {
  if (Array.isArray(value)) return { type: 'ArrayExpression', elements: value.map(expressionOf) }
  if (typeof value !== 'object' || value === null)
    return { type: 'Literal', value: value as string }
  const plain = {
    type: 'Property',
    kind: 'init',
    method: false,
    shorthand: false,
    computed: false,
  } as const
  const properties = Object.entries(value).map(
    ([key, member]): Property => ({
      ...plain,
      key: expressionOf(key),
      value: expressionOf(member),
    }),
  )
  return { type: 'ObjectExpression', properties }
}

function inBraces(value: string, expression: Expression | undefined): MdxJsxAttribute['value'] {
  const data = expression && program({ type: 'ExpressionStatement', expression })
  return { type: 'mdxJsxAttributeValueExpression', value, ...(data && { data }) }
}

function propValue(value: unknown): MdxJsxAttribute['value'] {
  if (value === true) return null
  return typeof value === 'string' ? value : inBraces(JSON.stringify(value), expressionOf(value))
}

/** The attribute with more entries, if it is that list. Its source and its syntax tree both count. */
export function extendedAttribute(
  attribute: Attribute,
  { name, entries }: { readonly name: string; readonly entries: readonly unknown[] },
  source: string,
): Attribute {
  if (attribute.type !== 'mdxJsxAttribute' || attribute.name !== name) return attribute
  if (typeof attribute.value !== 'object') return attribute
  const [statement] = attribute.value?.data?.estree?.body ?? []
  const old = statement?.type === 'ExpressionStatement' ? statement.expression : undefined
  const elements = old && [
    { type: 'SpreadElement' as const, argument: old },
    ...entries.map(expressionOf),
  ]
  return {
    ...attribute,
    value: inBraces(source, elements && { type: 'ArrayExpression', elements }),
  }
}

export function jsx(
  name: string,
  props: Readonly<Record<string, unknown>>,
  children: RootContent[],
): MdxJsxFlowElement {
  const attributes = Object.entries(props).map(
    ([key, value]): MdxJsxAttribute => ({
      type: 'mdxJsxAttribute',
      name: key,
      value: propValue(value),
    }),
  )
  // MDX compiles any node here; its types allow only blocks.
  const content = children as MdxJsxFlowElement['children']
  return { type: 'mdxJsxFlowElement', name, attributes, children: content }
}

/** `import { name as local } from 'source'`; a local name of ours cannot clash with the page's. */
export function importNode(source: string, binding?: { name: string; local: string }): MdxjsEsm {
  const specifiers = (binding ? [binding] : []).map(({ name, local }) => ({
    type: 'ImportSpecifier' as const,
    imported: { type: 'Identifier' as const, name },
    local: { type: 'Identifier' as const, name: local },
  }))
  const names = binding ? `{ ${binding.name} as ${binding.local} } from ` : ''
  return {
    type: 'mdxjsEsm',
    value: `import ${names}${JSON.stringify(source)}`,
    data: program({
      type: 'ImportDeclaration',
      source: { type: 'Literal', value: source },
      specifiers,
      attributes: [],
    }),
  }
}

/** The component of `src/client` that steers a host's own tabs. */
export function syncedTabs(
  { tabs }: TabGroup,
  groupId: string,
  children: RootContent[],
): RootContent {
  const ids = tabs.map(({ id }) => id)
  const labels = tabs.map(({ label }) => label)
  return jsx('RemarkCurlTabs', { groupId, ids, labels }, children)
}

export function syncedTabsImport(host: string): MdxjsEsm {
  return importNode(`remark-curl/${host}/tabs`, { name: 'SyncedTabs', local: 'RemarkCurlTabs' })
}
