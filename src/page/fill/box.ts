// The shape of a hand-made group. Hosts differ in names, but all put a tab's label in one of a few
// places: on the tab, in a list on the group, in a row of triggers, or on the fence.
import { type Fence, languageOf } from '../fence.js'
import { CODE_GROUP, TAB_GROUP } from '../hand-made.js'
import { isTitleWord, splitMeta } from '../meta.js'
import type { Offer } from './languages.js'

/** A component, directive or container, from whichever reader. */
export interface Box<F extends Fence> {
  readonly name: string
  /** An expression is given by its source. */
  readonly attributes: Readonly<Record<string, string>>
  /** A directive's label, or the text in a trigger. */
  readonly text: string
  readonly children: readonly (Box<F> | F)[]
}

export interface Slot<F extends Fence> extends Offer {
  readonly holder: Box<F> | F
  readonly fences: readonly F[]
}

export interface Shape<F extends Fence> {
  readonly slots: readonly Slot<F>[]
  readonly triggers: readonly Box<F>[]
  /** The group's attribute that names every tab. */
  readonly list: 'items' | 'values' | undefined
}

export const TAB = /(?:tab|tab-?item|tab-?panel|tabscontent|^details)$/i
export const TRIGGER = /trigger$/i
export const TRIGGER_LIST = /tabs?list$/i
const STRING = /(["'`])((?:\\.|(?!\1)[^\\])*)\1/g

export const isBox = <F extends Fence>(node: Box<F> | F): node is Box<F> => 'attributes' in node

/** Whether each fence directly in it is a tab. Mintlify's RequestExample shows them so. */
export const holdsFences = (name: string): boolean =>
  CODE_GROUP.test(name) || name === 'RequestExample'
export const isGroupName = (name: string): boolean => holdsFences(name) || TAB_GROUP.test(name)

function fencesIn<F extends Fence>(node: Box<F> | F): F[] {
  return isBox(node) ? node.children.flatMap(fencesIn) : [node]
}

function boxesIn<F extends Fence>({ children }: Box<F>, name: RegExp): Box<F>[] {
  return children.filter((child) => isBox(child)).filter((child) => name.test(child.name))
}

/** How a fence that is itself a tab states its label. */
export function fenceLabel({
  meta,
}: Fence): { style: 'tab' | 'brackets' | 'title' | 'words'; text: string } | undefined {
  const items = splitMeta(meta ?? '')
  const named = (name: string): string | undefined =>
    items.find((item) => item.name === name)?.value
  const words = items.filter(isTitleWord).map(({ text }) => text)
  const labels = [
    ['tab', named('tab')],
    ['brackets', /(?:^|\s)\[(.*)\]/.exec(meta ?? '')?.[1]],
    ['title', named('title')],
    ['words', words.join(' ')],
  ] as const
  const [style, text] = labels.find(([, label]) => label) ?? []
  return style && text ? { style, text } : undefined
}

function fenceSlot<F extends Fence>(fence: F): Slot<F> {
  return { holder: fence, names: [fenceLabel(fence)?.text ?? languageOf(fence)], fences: [fence] }
}

/** `{ label: 'Go', value: 'go' }` and its siblings, as the labels by their values. */
function labelsByValue(values: string): Map<string | undefined, string | undefined> {
  const property = (entry: string, name: string): string | undefined =>
    new RegExp(`\\b${name}["']?\\s*:\\s*${STRING.source}`).exec(entry)?.[2]
  const entries = values.match(/\{[^{}]*\}/g) ?? []
  return new Map(entries.map((entry) => [property(entry, 'value'), property(entry, 'label')]))
}

export function shapeOf<F extends Fence>(group: Box<F>): Shape<F> {
  const tabs = boxesIn(group, TAB)
  if (tabs.length === 0) {
    const fences = holdsFences(group.name)
      ? group.children.filter((child): child is F => !isBox(child))
      : []
    return { slots: fences.map(fenceSlot), triggers: [], list: undefined }
  }
  const { items = '', values = '' } = group.attributes
  const triggers = boxesIn(group, TRIGGER_LIST).flatMap((list) => boxesIn(list, TRIGGER))
  const listed = labelsByValue(values)
  for (const { attributes, text } of triggers) listed.set(attributes.value, text)
  const inOrder = Array.from(items.matchAll(STRING), ([, , text]) => text)
  const slots = tabs.map((tab, index) => {
    const { label, title, value } = tab.attributes
    const item = inOrder.length === tabs.length && value === undefined ? inOrder[index] : undefined
    const names = [listed.get(value), item, label, title, tab.text, value]
    return { holder: tab, names: names.flatMap((name) => name || []), fences: fencesIn(tab) }
  })
  return { slots, triggers, list: (items && 'items') || (values && 'values') || undefined }
}
