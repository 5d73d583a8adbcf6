// The curl blocks that get no tabs because of what surrounds them, and what would change that.
import { contentOf } from '../../page/check.js'
import { describeGroup } from '../../page/groups/describe.js'
import { curlTabOf, fillerFor, isKnownGroup } from '../../page/groups/fill.js'
import { findGroups, type HandMadeGroup } from '../../page/groups/find.js'
import { importsOf, printImport } from '../../page/groups/imports.js'
import { isValidTabMarkup } from '../../page/groups/validate.js'
import { type Block, isContainer, type Page } from '../../page/model.js'
import type { Settings } from '../../pipeline/options.js'
import type { TabMarkup } from '../../pipeline/tab-markup.js'
import { count } from '../terminal.js'

interface Component {
  blocks: number
  /** Whether `existingGroups` alone would fill it. */
  isKnown: boolean
  /** How often each description of it fits, as JSON. */
  readonly markups: Map<string, number>
}

function nameOf({ container, tabs: [tab] }: HandMadeGroup): string {
  const holder = tab && isContainer(tab.holder) ? tab.holder : undefined
  const named =
    holder?.syntax === 'indented' || holder?.name === 'details' ? holder : (container ?? holder)
  if (!named) return 'rows of labelled fences'
  const { syntax, name, marker } = named
  const spellings = {
    element: `<${name}>`,
    shortcode: `{{< ${name} >}}`,
    liquid: `{% ${name} %}`,
    directive: `${marker}${name}`,
    comment: `<!-- ${name} -->`,
    indented: `${marker.slice(0, 3)} "…"`,
    divider: 'tabs',
  }
  return spellings[syntax]
}

/** With the imports that this page has for it. */
function markupOf(markup: TabMarkup, page: Page): TabMarkup {
  const isUsed = (local: string): boolean =>
    new RegExp(`<${local}\\b`).test(`${markup.group}${markup.tab}`)
  const imports = importsOf(page).filter(
    ({ local, source }) => isUsed(local) && !source.startsWith('.'),
  )
  return imports.length > 0 ? { ...markup, imports: imports.map(printImport) } : markup
}

const mostUsed = <Key>(counts: Iterable<[Key, number]>): Key | undefined =>
  [...counts].sort(([, many], [, more]) => more - many)[0]?.[0]

export class LeftAlone {
  private readonly components = new Map<string, Component>()
  private forWindows = 0

  constructor(private readonly settings: Settings) {}

  add(page: Page): void {
    const { settings } = this
    const innermost = new Map<Block, HandMadeGroup>()
    for (const group of findGroups(page).filter(({ offersLanguages }) => offersLanguages)) {
      for (const fence of group.tabs.flatMap(({ fences }) => fences)) innermost.set(fence, group)
    }
    for (const fence of page.fences) {
      const [content, group] = [contentOf(fence, settings), innermost.get(fence)]
      if (content === 'windows') this.forWindows++
      if (content !== 'requests' || !group) continue
      if (settings.existingGroups !== 'fill' || !fillerFor(group, settings)) this.note(group, page)
    }
  }

  private note(group: HandMadeGroup, page: Page): void {
    const name = nameOf(group)
    const component = this.components.get(name) ?? { blocks: 0, isKnown: false, markups: new Map() }
    this.components.set(name, component)
    component.blocks++
    const tab = curlTabOf(group, this.settings)?.tab
    if (!tab) return
    component.isKnown ||= isKnownGroup(group, tab)
    const markup = describeGroup(group, tab)
    if (!isValidTabMarkup(markup)) return
    const json = JSON.stringify(markupOf(markup, page), undefined, 2)
    component.markups.set(json, (component.markups.get(json) ?? 0) + 1)
  }

  /** A host with tabs of its own keeps those, so there a known kind of group needs no `tabMarkup`. */
  private remedy(hasHost: boolean): string[] {
    const all = [...this.components.values()]
    const component = mostUsed(all.map((each): [Component, number] => [each, each.blocks]))
    const markup = component && mostUsed(component.markups)
    if (markup && !(hasHost && component.isKnown)) return `"tabMarkup": ${markup}`.split('\n')
    return all.some(({ isKnown }) => isKnown) ? ['"existingGroups": "fill"'] : []
  }

  describe(configFile: string, hasHost: boolean): string[] {
    const sorted = [...this.components].sort(([, a], [, b]) => b.blocks - a.blocks)
    const total = sorted.reduce((sum, [, { blocks }]) => sum + blocks, 0)
    const places = sorted.slice(0, 3).map(([name, { blocks }]) => `${blocks} in ${name}`)
    const remedy = this.settings.existingGroups === 'fill' ? [] : this.remedy(hasHost)
    return [
      this.forWindows > 0 && `Leaves ${count(this.forWindows, 'block')} for Windows as written.`,
      total > 0 &&
        `Leaves ${count(total, 'block')} as written in your own tabs of languages: ${places.join(', ')}${sorted.length > 3 ? ' and others' : ''}.`,
      remedy.length > 0 && `To give those tabs the languages that they lack, add to ${configFile}:`,
      ...remedy.map((line) => `  ${line}`),
    ].filter((line) => typeof line === 'string')
  }
}
