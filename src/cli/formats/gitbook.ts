import type { CodeBlock } from '../../page/group.js'
import { joinMeta, splitMeta } from '../../page/meta.js'
import type { Format } from './format.js'
import { characterReference, escapeHtml, fenced, oneLine, paragraphs } from './markdown.js'

function tag(name: string, attributes: string, content: string): string {
  return `{% ${name} ${attributes} %}\n${content}\n{% end${name} %}`
}

const titled = (title: string): string =>
  `title="${escapeHtml(oneLine(title)).replace(/%(?=\})/g, characterReference)}"`

/** GitBook reads a block's options from a tag around it, and has no line marks. */
export function gitbookFence(block: CodeBlock): string {
  const names = splitMeta(block.hostMeta).map(({ name }) => name)
  const attributes = joinMeta(
    block.title && titled(block.title),
    names.includes('wrap') && 'overflow="wrap"',
    names.includes('showLineNumbers') && 'lineNumbers="true"',
  )
  return attributes ? tag('code', attributes, fenced(block)) : fenced(block)
}

export const gitbook: Format = {
  apart: true,
  obstacle(_group, { containers }) {
    return containers.some(({ syntax, name }) => syntax === 'liquid' && name === 'tabs')
      ? 'GitBook tabs do not nest.'
      : undefined
  },
  render({ tabs, output }) {
    const sections = tabs.map((tab) => tag('tab', titled(tab.label), gitbookFence(tab)))
    return paragraphs(
      `{% tabs %}\n${paragraphs(...sections)}\n{% endtabs %}`,
      output && gitbookFence(output),
    )
  },
}
