// The `tabMarkup` of a hand-made group. New tabs are written from it, and `init` suggests it.
import type { TabMarkup } from '../../pipeline/tab-markup.js'
import { languageOf } from '../fence.js'
import { type Container, isContainer, type Tag } from '../model.js'
import type { HandMadeGroup, HandMadeTab } from './find.js'
import { fenceLabel } from './labels.js'
import { slugOf, tagOf } from './markup.js'

const FENCE_TEMPLATES = {
  tab: 'tab="$label"',
  brackets: '[$label]',
  title: 'title="$label"',
  words: '$label',
}

/** `attributes` are written out already. */
function printTag({ syntax, name, marker }: Tag, attributes: string[], text: string): string {
  const words = (...all: string[]): string => all.filter(Boolean).join(' ')
  const call = words(name, text && `"${text}"`, ...attributes)
  switch (syntax) {
    case 'element':
      return `<${words(name, ...attributes)}>${name === 'details' ? '\n<summary>$label</summary>' : ''}`
    case 'shortcode':
      return `{{${marker} ${call} ${marker === '<' ? '>' : marker}}}`
    case 'liquid':
      return `{% ${call} %}`
    case 'directive':
      return (
        marker + name + (text && `[${text}]`) + (attributes[0] ? `{${words(...attributes)}}` : '')
      )
    case 'indented':
      return '=== "$label"'
    // Their spellings vary too much to guess.
    case 'comment':
    case 'divider':
      return ''
  }
}

function placeholderFor(key: string, value: string, tab: HandMadeTab, list?: string): string {
  const [label = ''] = tab.names
  if (/label|title|head|name/i.test(key) && value === label) return '$label'
  // Fumadocs finds a tab by its item.
  if (key === 'value') return list === 'items' ? '$label' : '$id'
  if (/lang/i.test(key) && tab.fences.some((fence) => languageOf(fence) === value)) return '$lang'
  if (value === label && key !== 'slot') return '$label'
  return value === slugOf(label) ? '$slug' : ''
}

function describeTab(
  tab: HandMadeTab,
  holder: Container,
  { list, triggers }: HandMadeGroup,
): string {
  const entries = Object.entries(holder.attributes).flatMap(([key, value]) => {
    const placeholder = placeholderFor(key, value, tab, list)
    if (placeholder === '') return []
    const isVueSlot = key === 'slot' && holder.name === 'template'
    return isVueSlot ? `#${placeholder}` : `${key}="${placeholder}"`
  })
  // With nothing else to show, Docusaurus would show the value.
  const showsValue = entries.join() === 'value="$id"' && !list && !triggers
  return printTag(
    holder,
    showsValue ? [...entries, 'label="$label"'] : entries,
    holder.text && '$label',
  )
}

function describeContainer(container: Container, list: string | undefined): string {
  const inBraces = container.syntax === 'element' && !list?.includes(':')
  const listed = list ? [`${list}=${inBraces ? '{$labels}' : '"$labels"'}`] : []
  const titled = 'title' in container.attributes ? ['title="$title"'] : []
  // Docsy takes a tab's content for code without this.
  const asText = container.attributes.text === 'true' ? ['text=true'] : []
  return printTag(container, [...titled, ...listed, ...asText], container.text)
}

/** Markdoc opens a tag as Liquid does, and closes it otherwise. */
function markdocEnd({ syntax, place }: Container): string | undefined {
  return syntax === 'liquid' && place.closing?.text.includes('/') ? place.closing.text : undefined
}

/** How to write more tabs like `tab`. `group` is empty for tabs that no container holds. */
export function describeGroup(group: HandMadeGroup, tab: HandMadeTab): TabMarkup {
  const { container, list } = group
  const { holder } = tab
  const outside = {
    group: container ? describeContainer(container, list) : '',
    groupEnd: container && markdocEnd(container),
  }
  if (isContainer(holder)) {
    return { ...outside, tab: describeTab(tab, holder, group), tabEnd: markdocEnd(holder) }
  }
  const style =
    fenceLabel(holder)?.style ?? (container?.syntax === 'directive' ? 'brackets' : 'words')
  return { ...outside, fence: FENCE_TEMPLATES[style] }
}

export function isWrittenIn(markup: TabMarkup, { container, tabs }: HandMadeGroup): boolean {
  const { syntax, name, attributes } = tagOf(markup.group)
  if (container?.syntax !== syntax || container.name !== name) return false
  // A group that leaves its list to the component's default has none to extend.
  const lacksList = ([key, value]: [string, string]): boolean =>
    value === '$labels' && !(key in container.attributes)
  const holdsContainers = tabs.every(({ holder }) => isContainer(holder))
  return (
    holdsContainers === (markup.tab !== undefined) && !Object.entries(attributes).some(lacksList)
  )
}
