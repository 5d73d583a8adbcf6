// Writes tabs in a site's own markup, from the templates of `tabMarkup`.

import type { TabMarkup } from '../../pipeline/tab-markup.js'
import { characterReference } from '../../text/character-reference.js'
import type { CodeBlock, GroupTab, TabGroup } from '../group.js'
import { highlighterOptions, joinMeta } from '../meta.js'
import { readMarkup } from '../model/markup.js'
import { makeTag, type Opening } from '../model/tags.js'
import type { Tag } from '../model.js'
import { fenceLabel } from './labels.js'

/** A container to write. `closing` is empty where the syntax has none. */
export interface Wrapper {
  readonly opening: string
  readonly closing: string
  readonly content: readonly Piece[]
}

export type Piece = Wrapper | CodeBlock

export const PLACEHOLDERS: readonly string[] = ['label', 'labels', 'slug', 'id', 'lang', 'title']

export const isWrapper = (piece: Piece): piece is Wrapper => 'opening' in piece

/** The first tag of a template, or of what it has become. */
export function openingOf(template: string): Opening | undefined {
  for (const token of readMarkup(template)) if (token.kind === 'open') return token
  return undefined
}

export function tagOf(template: string): Tag {
  if (/^===[!+]* /.test(template)) return makeTag('indented', 'tab')
  return openingOf(template)?.tag ?? makeTag('divider', 'tab')
}

function closingOf(template: string): string {
  const { syntax, name, marker } = tagOf(template)
  if (syntax === 'element') return `</${name}>`
  if (syntax === 'shortcode') return `{{${marker} /${name} ${marker === '<' ? '>' : marker}}}`
  if (syntax === 'liquid') return `{% end${name} %}`
  return syntax === 'directive' ? marker : ''
}

export const slugOf = (label: string): string =>
  label.toLowerCase().replace(/[^\p{L}\d#+.()_-]/gu, '')

export const inAttribute = (text: string): string =>
  text.replace(/[&<>"'{}\r\n]/g, characterReference)

export const inProse = (text: string): string =>
  text.replace(/[&<>{}[\]\\`*_:~\r\n]/g, characterReference)

export const withoutReferences = (text: string): string =>
  text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))

/** The entries of a list, as they stand in a shortcode's string, Vue's quotes or JSX's braces. */
export function printEntries(entries: readonly unknown[], place: 'commas' | 'vue' | 'jsx'): string {
  if (place === 'jsx') return entries.map((entry) => JSON.stringify(entry)).join(', ')
  const texts = entries.map(String)
  if (place === 'commas') return texts.map((text) => text.replace(/[,"]/g, ' ')).join(',')
  return texts.map((text) => `'${inAttribute(text.replace(/['\\]/g, '\\$&'))}'`).join(', ')
}

function filledIn(template: string, tabs: readonly GroupTab[]): string {
  const [{ id = '', label = '', lang = '', title = '' } = {}] = tabs
  const labels = tabs.map((tab) => tab.label)
  const values: Readonly<Record<string, string>> = { id, label, lang, title }
  return template.replace(/\$(\w+)/g, (_, name: string, at: number) => {
    const isQuoted = template.slice(0, at).split('"').length % 2 === 0
    if (name === 'slug') return slugOf(label)
    if (name !== 'labels') return (isQuoted ? inAttribute : inProse)(values[name] ?? '')
    if (tagOf(template).syntax === 'shortcode') return printEntries(labels, 'commas')
    return `[${printEntries(labels, isQuoted ? 'vue' : 'jsx')}]`
  })
}

/** Whether the label stands where a title would. */
function takesTitle({ fence }: TabMarkup): boolean {
  const style = fenceLabel({ meta: fence, value: '' })?.style
  return style === 'title' || style === 'words'
}

export function writeTab(markup: TabMarkup, tab: GroupTab): Piece {
  const label = markup.fence?.replace(/\$(label|id)\b/g, (_, name: 'label' | 'id') =>
    tab[name].replace(/["\s]/g, (character) => (character === '"' ? '”' : ' ')),
  )
  const block = {
    lang: tab.lang,
    code: tab.code,
    title: takesTitle(markup) ? undefined : tab.title,
    hostMeta: joinMeta(label, highlighterOptions(tab.hostMeta)),
  }
  if (markup.tab === undefined) return block
  const closing = markup.tabEnd ?? closingOf(markup.tab)
  return { opening: filledIn(markup.tab, [tab]), closing, content: [block] }
}

/** The group, and the output that was pasted under its command. */
export function writeGroup(markup: TabMarkup, { tabs, output }: TabGroup): Piece[] {
  // With no other place for the title, it goes into the labels.
  const keepsTitle = !takesTitle(markup) || markup.group.includes('$title')
  const titled = (tab: GroupTab): GroupTab =>
    keepsTitle || tab.title === undefined ? tab : { ...tab, label: `${tab.title} (${tab.label})` }
  const group = {
    opening: filledIn(markup.group, tabs),
    closing: markup.groupEnd ?? closingOf(markup.group),
    content: tabs.map((tab) => writeTab(markup, titled(tab))),
  }
  return output ? [group, output] : [group]
}
