import { join } from 'node:path'
import type { Root, RootContent } from 'mdast'
import type { VFile } from 'vfile'
import { loadProject, type ProjectOnDisk } from '../config/project.js'
import type { TabGroup } from '../page/group.js'
import type { PageSettings } from '../page/settings.js'
import { jsx } from './build/jsx.js'
import { fileLister, type HostOptions } from './build/site.js'
import { hostBlock, type RemarkHost, transformPage } from './build/transform.js'

// The parts of fumadocs-mdx's loaded config that we use.
interface MdxOptions {
  readonly preset?: string
  readonly remarkPlugins?: unknown[] | ((defaults: unknown[]) => unknown[])
}

interface Compiled {
  readonly compiler?: string
  mdxOptions?: MdxOptions | ((...context: unknown[]) => MdxOptions | Promise<MdxOptions>)
}

interface LoadedConfig {
  readonly global: Compiled & { experimentalBuildCache?: string }
  readonly collections: ReadonlyMap<string, Compiled & { readonly docs?: Compiled }>
}

interface PluginContext {
  readonly core: { readonly root: string; readonly outDir: string }
}

interface FumadocsPlugin {
  name: string
  config(this: PluginContext, config: object): void
  emit(this: PluginContext): { path: string; content: string }[]
}

const CACHE_KEY_FILE = 'remark-curl.key'

// These components are among fumadocs-ui's defaults, so a page need not import them.
const fumadocsTabs: RemarkHost = {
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

function remarkPlugin({ core }: PluginContext, options: HostOptions | undefined): () => unknown {
  const load = (): ProjectOnDisk => loadProject(options, core.root)
  const files = fileLister(load)
  return () => (tree: Root, file: VFile) => {
    const bundler = file.data._compiler as { addDependency(path: string): void } | undefined
    for (const path of [join(core.outDir, CACHE_KEY_FILE), ...files()]) bundler?.addDependency(path)
    transformPage(fumadocsTabs, tree, file, load())
  }
}

/** First, because Fumadocs's own plugins would take the `tab="…"` fences that belong to a group. */
function runFirst(plugin: unknown, options: MdxOptions, hasDefaults: boolean): MdxOptions {
  const { remarkPlugins: others = [] } = options
  if (typeof others === 'function') {
    return { ...options, remarkPlugins: (defaults) => [plugin, ...others(defaults)] }
  }
  if (!hasDefaults) return { ...options, remarkPlugins: [plugin, ...others] }
  // Fumadocs puts a list before remarkStructure, which builds the search index from the result.
  const inPlace = (defaults: unknown[]): unknown[] => {
    const structure = defaults.findIndex(
      (entry) => Array.isArray(entry) && entry[0]?.name === 'remarkStructure',
    )
    return [
      plugin,
      ...defaults.toSpliced(structure < 0 ? defaults.length : structure, 0, ...others),
    ]
  }
  return { ...options, remarkPlugins: inPlace }
}

function addPlugin(target: Compiled, plugin: unknown, isGlobal: boolean): void {
  const given = target.mdxOptions ?? {}
  target.mdxOptions = async (...context: unknown[]): Promise<MdxOptions> => {
    const options = typeof given === 'function' ? await given(...context) : given
    return runFirst(plugin, options, isGlobal && options.preset !== 'minimal')
  }
}

/** The plugin for the `plugins` list of Fumadocs's source.config.ts. */
export default function remarkCurl(options?: HostOptions): FumadocsPlugin {
  return {
    name: 'remark-curl',
    config(this: PluginContext, config: object): void {
      const { global, collections } = config as LoadedConfig
      const documents = [...collections.values()].map((collection) => collection.docs ?? collection)
      if ([global, ...documents].some(({ compiler }) => compiler === 'satteri')) {
        throw new Error(
          "remark-curl/fumadocs needs the default MDX compiler. Remove compiler: 'satteri'.",
        )
      }
      const plugin = remarkPlugin(this, options)
      addPlugin(global, plugin, true)
      // A collection's own options replace the global ones.
      for (const collection of documents) {
        if (collection.mdxOptions) addPlugin(collection, plugin, false)
      }
      const { cacheKey } = loadProject(options, this.core.root)
      global.experimentalBuildCache &&= join(global.experimentalBuildCache, cacheKey)
    },
    emit(this: PluginContext): { path: string; content: string }[] {
      return [{ path: CACHE_KEY_FILE, content: loadProject(options, this.core.root).cacheKey }]
    },
  }
}
