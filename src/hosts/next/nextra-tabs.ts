import type { Element } from 'hast'
import type { Code, RootContent } from 'mdast'
import { importNode, jsx, syncedTabs, syncedTabsImport } from '../../adapters/mdast/jsx.js'
import type { TabGroup } from '../../page/group.js'
import { joinMeta, splitMeta } from '../../page/meta.js'
import type { PageSettings } from '../../page/settings.js'
import { hostBlock, type RemarkHost } from '../shared/transform.js'
import { valuesInReact } from '../shared/values.js'

const MARK = 'remark-curl-filename='

/** Nextra calls a title `filename`, and shows a copy button only when asked. */
function inNextraTerms(code: Code): Code {
  const items = splitMeta(code.meta ?? '')
  const isTitle = ({ name }: { name: string }): boolean => name === 'title' || name === 'filename'
  const title = items.find(isTitle)?.value?.replaceAll('"', '”') ?? ''
  const others = items.filter((item) => !isTitle(item)).map(({ text }) => text)
  const copy = !items.some(({ name }) => name === 'copy') && 'copy'
  const metastring = MARK + encodeURIComponent(title)
  const meta = joinMeta(metastring, title && `filename="${title}"`, ...others, copy)
  return { ...code, meta, data: { ...code.data, hProperties: { metastring } } }
}

interface Highlighting {
  readonly options: { readonly meta?: { readonly __raw?: string } }
}

/** Undefined for a block that is not ours. */
function filenameOf({ options }: Highlighting): string | undefined {
  const [first = ''] = options.meta?.__raw?.split(' ', 1) ?? []
  return first.startsWith(MARK) ? decodeURIComponent(first.slice(MARK.length)) : undefined
}

export const shikiTransformer = {
  /** In a `.md` page Nextra loses a block's meta, and only an attribute survives. */
  pre(this: Highlighting, { properties }: Element): void {
    const filename = filenameOf(this)
    if (filename === undefined) return
    properties['data-copy'] = ''
    properties['data-filename'] = filename || undefined
  },
  /** Nextra puts a space into a line without children, and its button would copy that. */
  line(this: Highlighting, { children }: Element): void {
    if (children.length > 0 || filenameOf(this) === undefined) return
    // An inline block keeps the line's height.
    const properties = { style: 'display:inline-block' }
    children.push({ type: 'element', tagName: 'span', properties, children: [] })
  },
}

export const nextraTabs: RemarkHost = {
  tabs(group: TabGroup, _index: number, settings: PageSettings): RootContent {
    const panels = group.tabs.map((tab) =>
      jsx('RemarkCurlTab', {}, [inNextraTerms(hostBlock(tab, settings))]),
    )
    return syncedTabs(group, settings.groupId, panels)
  },
  loneBlock: inNextraTerms,
  values: valuesInReact,
  imports: (): RootContent[] => [
    syncedTabsImport('nextra'),
    importNode('remark-curl/nextra/tabs', { name: 'Tab', local: 'RemarkCurlTab' }),
  ],
}
