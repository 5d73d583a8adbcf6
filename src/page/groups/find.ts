// Finds the author's own tab groups by their structure: containers whose children are alternatives.
import { languageOf } from '../fence.js'
import { isCodeGroup, isSequence, isTab, isTabGroup, labelsOf } from '../model/names.js'
import type { Block, Container, Content, Page } from '../model.js'
import { blocksIn, isBlock, isContainer, textIn } from '../model.js'
import {
  fenceLabel,
  holdsData,
  holdsProgram,
  isCurlLabel,
  isLanguageLabel,
  languagesIn,
  mentionsLanguage,
  RESPONSE_LABEL,
} from './labels.js'

export interface HandMadeTab {
  readonly holder: Container | Block
  /** What readers see, then what identifies the tab. Either may be missing. */
  readonly names: readonly string[]
  readonly fences: readonly Block[]
}

export interface HandMadeGroup {
  /** Undefined for tabs that only stand side by side. */
  readonly container: Container | undefined
  readonly tabs: readonly HandMadeTab[]
  /** The container's attribute that lists the labels. */
  readonly list: string | undefined
  /** The buttons that hold the labels, and their row. */
  readonly triggers: { readonly row: Container; readonly buttons: readonly Container[] } | undefined
  /** Whether it lets the reader choose a language, so that our tabs must not stand in it. */
  readonly offersLanguages: boolean
}

const LIST =
  /^(?:v-bind)?:?(?:items|values|labels|titles|tabs|languages|langs|names|options|choices)$/
const STRING = /(["'`])((?:\\.|(?!\1)[^\\])*)\1/g
const TRIGGER_ROW = /tabs?list$/i

/** Splits `items` wherever one does not join the one before. */
export function runsOf<Item>(
  items: readonly Item[],
  joins: (before: Item, item: Item) => boolean,
): Item[][] {
  const runs: Item[][] = []
  for (const item of items) {
    const run = runs.at(-1)
    const before = run?.at(-1)
    if (run && before !== undefined && joins(before, item)) run.push(item)
    else runs.push([item])
  }
  return runs
}

/** The labels in a list, by position, or by value for `{ label: 'Go', value: 'go' }`. */
function readList(source: string): {
  inOrder: string[]
  byValue: Map<unknown, string | undefined>
} {
  const property = (entry: string, name: string): string | undefined =>
    new RegExp(`\\b${name}["']?\\s*:\\s*${STRING.source}`).exec(entry)?.[2]
  const objects = source.match(/\{[^{}]*\}/g) ?? []
  const strings = source.includes('[')
    ? Array.from(source.matchAll(STRING), ([, , text = '']) => text)
    : source.split(',').map((text) => text.trim())
  return {
    inOrder: objects.length > 0 || !/[[,]/.test(source) ? [] : strings,
    byValue: new Map(objects.map((entry) => [property(entry, 'value'), property(entry, 'label')])),
  }
}

function namesOf(tab: Container): string[] {
  // In `{% curl %}` and `<!--Python-->`, the name is the label.
  const named = isLanguageLabel(tab.name) || isCurlLabel(tab.name) || tab.syntax === 'comment'
  return [...new Set([tab.label, ...labelsOf(tab), named ? tab.name : ''])].filter(Boolean)
}

const isResponse = ({ names: [label = ''] }: HandMadeTab): boolean => RESPONSE_LABEL.test(label)

/** Whether the tabs' code is in several languages. Bash counts as one, and data as none. */
function differInLanguage(tabs: readonly HandMadeTab[]): boolean {
  const languages = tabs.flatMap(({ fences }) => {
    const program = fences.find(holdsProgram)
    if (program) return languagesIn(languageOf(program))[0] ?? 'cmd'
    return fences.some(({ value }) => value.includes('curl')) ? 'bash' : []
  })
  return new Set(languages).size > 1
}

function labelsAreLanguages(labels: readonly string[], mayBeSteps: boolean): boolean {
  if (labels.length > 1 && labels.some(isLanguageLabel)) return true
  // Sibling blocks: "Create a pet (curl)", then "Create a pet (Go)".
  if (labels.some((label) => label.endsWith(' (curl)'))) {
    const titles = labels.flatMap((label) => /^(.+) \(/.exec(label)?.[1] ?? [])
    if (new Set(titles).size < titles.length) return true
  }
  return !mayBeSteps && labels.some(mentionsLanguage) && labels.some((label) => /curl/i.test(label))
}

function panelsOfferLanguages(all: readonly HandMadeTab[], parent: Container | undefined): boolean {
  const tabs = all.filter((tab) => !isResponse(tab))
  const holders = all.map(({ holder }) => holder).filter(isContainer)
  const labels = tabs.map(({ names: [label = ''] }) => label)
  if (parent && isCodeGroup(parent)) return true
  if ((parent && isTabGroup(parent)) || holders.some(isTab)) {
    const names = all.flatMap((tab) => tab.names)
    const isCode = (name: string): boolean =>
      /\b(?:curl|shell|bash)\b/i.test(name) || mentionsLanguage(name)
    return names.some(isCode) || differInLanguage(tabs)
  }
  const areSteps = holders.some(isSequence)
  if (labelsAreLanguages(labels, areSteps)) return true
  if (areSteps) return false
  if (labels.some(isCurlLabel)) return true
  // A label that is a sentence, or has a number, is that of a step.
  const isStepLabel = (label: string): boolean => /\S+\s+\S+\s+\S|^(?:\d|step\b)/i.test(label)
  const holdOneEach = tabs.every(
    ({ fences }) => fences.filter((fence) => !holdsData(fence)).length <= 1,
  )
  const mayBeSteps = (parent && isSequence(parent)) || labels.some(isStepLabel)
  return holdOneEach && !mayBeSteps && differInLanguage(tabs)
}

function groupOfPanels(panels: readonly Container[], parent: Container | undefined): HandMadeGroup {
  const attributes = parent?.attributes ?? {}
  const list = Object.keys(attributes).find((name) => LIST.test(name))
  const { inOrder, byValue } = readList((list && attributes[list]) ?? '')
  const row = parent?.children.filter(isContainer).find(({ name }) => TRIGGER_ROW.test(name))
  const buttons = row?.children.filter(isContainer) ?? []
  for (const button of buttons) byValue.set(button.attributes.value, textIn(button))
  const tabs = panels.map((holder, index) => {
    const { value } = holder.attributes
    const isByPosition = inOrder.length === panels.length && value === undefined
    const listed = isByPosition ? inOrder[index] : byValue.get(value)
    return {
      holder,
      names: [...(listed ? [listed] : []), ...namesOf(holder)],
      fences: blocksIn(holder),
    }
  })
  const triggers = row && { row, buttons }
  const offersLanguages = panelsOfferLanguages(tabs, parent)
  return { container: parent, tabs, list, triggers, offersLanguages }
}

/** A group in which each fence may be a tab. Unless `areTabs`, only their labels can tell. */
export function groupOfFences(
  fences: readonly Block[],
  container?: Container,
  areTabs: boolean = container !== undefined,
): HandMadeGroup {
  const all = fences.map((fence) => {
    const label = fenceLabel(fence)?.text
    return { holder: fence, names: label ? [label] : [], fences: [fence] }
  })
  const tabs = all.filter((tab) => !isResponse(tab))
  const labels = tabs.flatMap(({ names }) => names)
  const areLabelled = tabs.length > 1 && labels.length === tabs.length
  const offersLanguages = areTabs
    ? (container && isCodeGroup(container)) || areLabelled || differInLanguage(tabs)
    : labelsAreLanguages(labels, false)
  return { container, tabs: all, list: undefined, triggers: undefined, offersLanguages }
}

/** Whether its fences are tabs: it holds nothing else, apart from their labels. */
function holdsFences(parent: Container): boolean {
  if (isCodeGroup(parent)) return true
  const isLabel = (text: string): boolean => isLanguageLabel(text) || isCurlLabel(text)
  const holdsMore = (child: Content): boolean =>
    isContainer(child) ? blocksIn(child).length > 0 : !isBlock(child) && !isLabel(child.text)
  return !isSequence(parent) && !isTab(parent) && !parent.children.some(holdsMore)
}

function areAlike(before: Content, tab: Content): boolean {
  if (!isContainer(before) || !isContainer(tab)) return false
  // In MkDocs, `===!` starts a new group.
  if (tab.syntax === 'indented' && /^===.*!/.test(tab.marker)) return false
  const isNamedForCode = ({ name }: Container): boolean =>
    isLanguageLabel(name) || isCurlLabel(name)
  return before.name === tab.name || isNamedForCode(before) || isNamedForCode(tab)
}

function groupsAmong(children: readonly Content[], parent?: Container): HandMadeGroup[] {
  const containers = children.filter(isContainer)
  const rows =
    parent && isTabGroup(parent)
      ? [containers.filter((tab) => isTab(tab) || blocksIn(tab).length > 0)]
      : runsOf(children, areAlike).map((run) => run.filter(isContainer))
  const fences = children.filter(isBlock)
  const isLabelled = (fence: Block): boolean => fenceLabel(fence) !== undefined
  const ofFences =
    parent && fences.length > 0 && holdsFences(parent)
      ? [groupOfFences(fences, parent)]
      : runsOf(
          fences,
          (before, fence) => fence.followsFence && [before, fence].every(isLabelled),
        ).map((run) => groupOfFences(run))
  return [
    ...rows.filter((row) => row.length > 0).map((row) => groupOfPanels(row, parent)),
    ...ofFences,
    ...containers.flatMap((container) => groupsAmong(container.children, container)),
  ]
}

/** Whatever may be a group, outer ones first. Most are rows of one that offer no languages. */
export function findGroups({ children }: Page): HandMadeGroup[] {
  return groupsAmong(children)
}
