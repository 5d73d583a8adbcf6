import type { RootContent } from 'mdast'
import type { VFile } from 'vfile'
import { jsx, syncedTabs, syncedTabsImport } from '../../adapters/mdast/jsx.js'
import type { TabGroup } from '../../page/group.js'
import type { PageSettings } from '../../page/settings.js'
import { hostBlock, type RemarkHost } from '../shared/transform.js'
import { valuesInReact } from '../shared/values.js'

// These components are among fumadocs-ui's defaults, so a page need not import them.
const withoutImports: RemarkHost = {
  tabs({ tabs }: TabGroup, _index: number, settings: PageSettings): RootContent {
    const triggers = tabs.map(({ id, label }) =>
      jsx('CodeBlockTabsTrigger', { value: id }, [{ type: 'text', value: label }]),
    )
    const panels = tabs.map((tab) =>
      jsx('CodeBlockTab', { value: tab.id }, [hostBlock(tab, settings)]),
    )
    const { groupId } = settings
    return jsx('CodeBlockTabs', { defaultValue: tabs[0]?.id ?? '', groupId, persist: true }, [
      jsx('CodeBlockTabsList', {}, triggers),
      ...panels,
    ])
  },
  include: /<include\b[^>]*>\s*([^#<\s]+)/g,
}

const bundled: RemarkHost = {
  ...withoutImports,
  tabs: (group: TabGroup, index: number, settings: PageSettings): RootContent =>
    syncedTabs(group, settings.groupId, [withoutImports.tabs(group, index, settings)]),
  values: valuesInReact,
  imports: (): RootContent[] => [syncedTabsImport('fumadocs')],
}

interface Bundler {
  addDependency(path: string): void
}

/** fumadocs-mdx has no public way to its bundler. It sets this key on every page. */
export function isFumadocsPage(file: VFile): boolean {
  return '_compiler' in file.data
}

/** Undefined for a page that is compiled on request. */
export function bundlerOf(file: VFile): Bundler | undefined {
  return file.data._compiler as Bundler | undefined
}

/** Only a page that a bundler compiles can import a client component. */
export function fumadocsTabs(file: VFile): RemarkHost {
  return bundlerOf(file) ? bundled : withoutImports
}
