// What the themes share: Hugo's fence options, and how it reads shortcodes.
import type { CodeBlock, GroupTab } from '../../page/group.js'
import { printRanges } from '../../page/line-marks.js'
import { endingOf, replaceFences } from '../pages/rewrite.js'
import type { Format } from './format.js'
import { lookOf, titleOfGroup } from './look.js'
import { caption, fenced, oneLine, paragraphs } from './markdown.js'

/** Hugo runs a shortcode even in a fence, unless it is written as a comment. */
const SHORTCODE = /\{\{[<%](?!\/\*)/

export function hugoFence(block: CodeBlock): string {
  const { marked, focused, firstLine } = lookOf(block)
  const ranges = printRanges([...marked, ...focused], '","')
  const options = [
    ranges && `hl_lines=["${ranges}"]`,
    firstLine !== undefined && `linenos=true,linenostart=${firstLine}`,
  ].filter(Boolean)
  return fenced(block, options.length > 0 ? `{${options.join(',')}}` : '')
}

/** The value of a shortcode's parameter. Only between backticks does a backslash stay. */
export function parameter(text: string): string {
  const line = oneLine(text)
  return line.includes('\\') && !line.includes('`')
    ? `\`${line}\``
    : `"${line.replaceAll('"', '\\"')}"`
}

interface Theme {
  /** Whether its tabs work inside another shortcode. */
  readonly nests: boolean
  /** The lines of a group. The first and the last are a shortcode whose name starts with `tab`. */
  shortcodes(tabs: readonly GroupTab[]): string[]
}

export function hugoFormat({ nests, shortcodes }: Theme): Format {
  return {
    apart: true,
    obstacle({ tabs }, { page, fence }) {
      const outer = fence.containers.find(({ syntax }) => syntax === 'shortcode')
      if (outer && !nests) return `In "${outer.name}", the tabs would share their ids with others.`
      if (outer && page.text.charAt(outer.place.opening.start - 1).match(/[ \t>]/)) {
        return `The tabs would fall out of "${outer.name}", which is indented.`
      }
      const tab = tabs.find(({ code }) => SHORTCODE.test(code))
      return tab && `Hugo would take part of the ${tab.label} tab for a shortcode.`
    },
    render: ({ tabs, output }) =>
      paragraphs(
        caption(titleOfGroup(tabs)),
        shortcodes(tabs).join('\n'),
        caption(output?.title),
        output && hugoFence(output),
      ),
    // Hugo hands a shortcode its content as written, so indentation and quote marks would be code.
    place(markdown, { page, fence, last }) {
      const edit = replaceFences(page, [fence, last], markdown, { apart: true })
      const lineBreak = endingOf(page, fence.line) ?? '\n'
      const lines = edit.text.split(lineBreak)
      const first = lines.findIndex((line) => line.includes('{{< tab'))
      const end = lines.findLastIndex((line) => line.includes('{{< /tab'))
      const text = lines.map((line, index) =>
        index > first && index <= end ? line.slice(fence.prefix.length) : line,
      )
      return [{ ...edit, text: text.join(lineBreak) }]
    },
  }
}
