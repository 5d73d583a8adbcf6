import { siblingBlocks, type TabGroup } from '../../page/group.js'
import { resolveOptions } from '../../pipeline/built-in.js'
import { characterReference } from '../../text/character-reference.js'
import type { Format } from './format.js'
import { escapeMarkdown, fencedWithMeta, longestMatch, paragraphs } from './markdown.js'

/** A line of colons ends a directive even from inside a fence, so ours are longer than any. */
function tabColons({ tabs }: TabGroup): number {
  const lines = tabs.flatMap(({ code }) => code.split('\n').map((line) => line.trim()))
  return Math.max(2, longestMatch(lines.join('\n'), /^:+$/gm)) + 1
}

function attributes(groupId: string): string {
  if (groupId === resolveOptions().groupId) return ''
  return `{groupId="${groupId.replace(/["&\r\n]/g, characterReference)}"}`
}

export const directive: Format = {
  apart: false,
  obstacle(group, { fence: { containers } }) {
    const needed = tabColons(group) + 2
    const outer = containers.findLast(
      ({ marker }) => marker.startsWith(':::') && marker.length < needed,
    )
    return outer && `Tabs would end the "${outer.name}" directive; write it with ${needed} colons.`
  },
  // With `no-check`, since this page may still pass through the plugin.
  fallback: (group, { settings }) =>
    paragraphs(...siblingBlocks(group).map((block) => fencedWithMeta(block, settings))),
  render(group, { settings }) {
    const inner = ':'.repeat(tabColons(group))
    const outer = `${inner}:`
    const tabs = group.tabs.map((tab) => {
      const label = escapeMarkdown(tab.label)
      return `${inner}tab[${label}]\n${fencedWithMeta(tab, settings)}\n${inner}`
    })
    return paragraphs(
      `${outer}tabs${attributes(settings.groupId)}\n${paragraphs(...tabs)}\n${outer}`,
      group.output && fencedWithMeta(group.output, settings),
    )
  },
}
