import type { CodeBlock, TabGroup } from '../../page/group.js'
import { lookOf, titleOfGroup } from '../formats/look.js'
import { escapeHtml } from '../formats/markdown.js'
import { highlight } from './highlight.js'

function codeHtml({ lang, code }: Pick<CodeBlock, 'lang' | 'code'>): string {
  return `<pre tabindex="0"><code>${highlight(code, lang)}</code></pre>`
}

function titleHtml(title: string | undefined): string {
  return title === undefined ? '' : `<p class="title">${escapeHtml(title)}</p>`
}

export function blockHtml(block: CodeBlock): string {
  return titleHtml(lookOf(block).title) + codeHtml(block)
}

function valuesHtml(values: TabGroup['values']): string {
  if (!values) return ''
  const template = escapeHtml(JSON.stringify(values))
  return `<remark-curl-values class="remark-curl-values" data-template="${template}"></remark-curl-values>`
}

/** The markup that the package's script and stylesheet expect, for a page's group number `index`. */
export function groupHtml(
  { tabs, output, values }: TabGroup,
  index: number,
  groupId: string,
): string {
  const parts = tabs.map((tab, position) => {
    const [tabId, panelId] = [`curl-${index}-tab-${position}`, `curl-${index}-panel-${position}`]
    const selected = position === 0
    const label = escapeHtml(tab.label)
    const state = `aria-selected="${selected}" tabindex="${selected ? 0 : -1}"`
    const link = `id="${tabId}" aria-controls="${panelId}" data-tab="${escapeHtml(tab.id)}"`
    const panel = `id="${panelId}" aria-labelledby="${tabId}"${selected ? ' data-selected' : ''}`
    const caption = `<p class="remark-curl-caption">${label}</p>`
    return {
      button: `<button type="button" role="tab" ${link} ${state}>${label}</button>`,
      panel: `<div role="tabpanel" ${panel}>${caption}${codeHtml(tab)}</div>`,
    }
  })
  return [
    titleHtml(titleOfGroup(tabs)) + valuesHtml(values),
    `<remark-curl-tabs class="remark-curl" data-group="${escapeHtml(groupId)}">`,
    `<div role="tablist" aria-label="Language">${parts.map(({ button }) => button).join('')}</div>`,
    ...parts.map(({ panel }) => panel),
    '</remark-curl-tabs>',
    output ? blockHtml(output) : '',
  ].join('\n')
}
