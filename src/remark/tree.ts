import type { Code, Nodes, Parents, Root, RootContent } from 'mdast'
import { SKIP, visitParents } from 'unist-util-visit-parents'
import type { HandMadeGroup } from '../page/hand-made.js'
import type { PageSettings } from '../page/settings.js'
import * as page from '../page/survey.js'
import { editorInPlace, type TreeEditor } from './fill.js'
import { asHandMade, readBox, type TreeBox } from './tab-groups.js'

export interface FoundGroup extends page.FoundGroup<Code> {
  readonly parent: Parents
}

export interface Survey extends page.Survey<Code> {
  readonly groups: readonly FoundGroup[]
  /** For `fillGroups`, where the tree may be changed in place. */
  readonly editor: TreeEditor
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
  const boxes = new Map<Nodes, TreeBox>()
  const handMade = new Map<Nodes, HandMadeGroup | undefined>()
  visitParents(root, (node, ancestors, index = 0) => {
    // Without blank lines around them, MDX reads a group's triggers as inline content.
    if (holdsOnlyText(node) && !ancestors.some((ancestor) => handMade.get(ancestor))) return SKIP
    const box = readBox(node)
    const child = node.type === 'code' ? node : box
    const outer = child && ancestors.findLast((ancestor) => boxes.has(ancestor))
    if (outer) boxes.get(outer)?.children.push(child)
    if (box) {
      boxes.set(node, box)
      handMade.set(node, asHandMade(box))
    }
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
  const groupBoxes = (): TreeBox[] => [...boxes.values()].filter(({ node }) => handMade.get(node))
  const survey = page.surveyFences(spots, settings, { ...wanted, boxes: groupBoxes })
  const parentOf = (fence: Code): Parents => parents.get(fence) ?? root
  const groups = survey.groups.map((found) => ({ ...found, parent: parentOf(found.fence) }))
  return { ...survey, groups, editor: editorInPlace(parentOf) }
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
