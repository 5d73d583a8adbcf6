import type { RootContent } from 'mdast'
import type { MdxJsxAttribute, MdxJsxFlowElement, MdxjsEsm } from 'mdast-util-mdx'
import type { TabGroup } from '../../page/group.js'

type Program = NonNullable<NonNullable<MdxjsEsm['data']>['estree']>
type Prop = string | true | readonly string[]

function program(statement: Program['body'][number]): { estree: Program } {
  return { estree: { type: 'Program', sourceType: 'module', body: [statement] } }
}

function propValue(value: Prop): MdxJsxAttribute['value'] {
  if (value === true) return null
  if (typeof value === 'string') return value
  const elements = value.map((item) => ({ type: 'Literal' as const, value: item }))
  return {
    type: 'mdxJsxAttributeValueExpression',
    value: JSON.stringify(value),
    data: program({
      type: 'ExpressionStatement',
      expression: { type: 'ArrayExpression', elements },
    }),
  }
}

export function jsx(
  name: string,
  props: Readonly<Record<string, Prop>>,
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
