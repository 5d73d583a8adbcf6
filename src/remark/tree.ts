import type { Code, Nodes, Parents, Root, RootContent } from 'mdast'
import { SKIP, visitParents } from 'unist-util-visit-parents'
import type { HandMadeGroup } from '../page/hand-made.js'
import type { PageSettings } from '../page/settings.js'
import * as page from '../page/survey.js'
import { readHandMade } from './tab-groups.js'

export interface FoundGroup extends page.FoundGroup<Code> {
  readonly parent: Parents
}

export interface Survey extends page.Survey<Code> {
  readonly groups: readonly FoundGroup[]
}

const INLINE_PARENTS = new Set(['paragraph', 'heading', 'table'])

/** Most of a page. But plugins such as Starlight's asides dress a paragraph up as any element. */
function holdsOnlyText(node: Nodes): boolean {
  return INLINE_PARENTS.has(node.type) && !node.data
}

/** Checks every curl block and builds its tabs. It only reads, as Sätteri's trees are read-only. */
export function surveyTree(
  root: Root,
  settings: PageSettings,
  wanted: { readonly tabs: boolean } = { tabs: true },
): Survey {
  const spots: page.Spot<Code>[] = []
  const parents = new Map<Code, Parents>()
  const handMade = new Map<Nodes, HandMadeGroup | undefined>()
  visitParents(root, (node, ancestors, index = 0) => {
    if (holdsOnlyText(node)) return SKIP
    if ('children' in node) handMade.set(node, readHandMade(node))
    const parent = ancestors.at(-1)
    if (node.type !== 'code' || !parent) return undefined
    parents.set(node, parent)
    spots.push({
      fence: node,
      followsFence: parent.children[index - 1]?.type === 'code',
      within: ancestors.flatMap((ancestor) => handMade.get(ancestor) ?? []),
    })
    return undefined
  })
  const survey = page.surveyFences(spots, settings, wanted)
  const groups = survey.groups.map((found) => ({
    ...found,
    parent: parents.get(found.fence) ?? root,
  }))
  return { ...survey, groups }
}

/** Puts the nodes that `render` gives in the place of each group's fences. */
export function replaceGroups(
  groups: readonly FoundGroup[],
  render: (found: FoundGroup, index: number) => RootContent[],
): void {
  const replacements = new Map<RootContent, RootContent[]>()
  for (const [index, found] of groups.entries()) {
    replacements.set(found.fence, render(found, index))
    for (const tab of found.joined) replacements.set(tab, [])
  }
  for (const parent of new Set(groups.map((found) => found.parent))) {
    const children: RootContent[] = parent.children
    Object.assign(parent, { children: children.flatMap((node) => replacements.get(node) ?? node) })
  }
}
