import { join } from 'node:path'
import type { Root } from 'mdast'
import type { VFile } from 'vfile'
import { holdsCurl } from '../adapters/mdast/read.js'
import { loadProject, type ProjectOnDisk } from '../config/project.js'
import { bundlerOf, fumadocsTabs, isFumadocsPage } from './fumadocs/tabs.js'
import { fileLister, type HostOptions } from './shared/site.js'
import { transformPage } from './shared/transform.js'
import { expectNoProcessor } from './shared/wrapper.js'

// The parts of fumadocs-mdx's loaded config that we use.
interface MdxOptions {
  readonly preset?: string
  readonly rehypeCodeOptions?: object | false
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
  doc: { frontmatter(this: PluginContext & { readonly collection: object }): undefined }
  emit(this: PluginContext): { path: string; content: string }[]
}

const CACHE_KEY_FILE = 'remark-curl.key'

function remarkPlugin({ core }: PluginContext, options: HostOptions | undefined): () => unknown {
  const load = (): ProjectOnDisk => loadProject(options, core.root)
  const files = fileLister(load)
  return () => (tree: Root, file: VFile) => {
    if (!isFumadocsPage(file)) {
      throw new Error(
        'remark-curl/fumadocs cannot tell this version of fumadocs-mdx when a page is out of date. Use a version that the manual names.',
      )
    }
    for (const path of [join(core.outDir, CACHE_KEY_FILE), ...files()]) {
      bundlerOf(file)?.addDependency(path)
    }
    if (holdsCurl(tree)) transformPage(fumadocsTabs(file), tree, file, load())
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

/** Shiki fails the build on a language that it does not know, such as that of a custom target. */
function withPlainFallback(options: MdxOptions): MdxOptions {
  const { rehypeCodeOptions: given } = options
  if (given === false) return options
  return { ...options, rehypeCodeOptions: { fallbackLanguage: 'plaintext', ...given } }
}

function addPlugin(target: Compiled, plugin: unknown, isGlobal: boolean): void {
  if (target.compiler === 'satteri') {
    throw new Error(
      "remark-curl/fumadocs needs the default MDX compiler. Remove compiler: 'satteri'.",
    )
  }
  // A collection's own options replace the global ones.
  if (!isGlobal && !target.mdxOptions) return
  const given = target.mdxOptions ?? {}
  target.mdxOptions = async (...context: unknown[]): Promise<MdxOptions> => {
    const options = typeof given === 'function' ? await given(...context) : given
    const hasDefaults = isGlobal && options.preset !== 'minimal'
    return runFirst(plugin, hasDefaults ? withPlainFallback(options) : options, hasDefaults)
  }
}

/** The plugin for the `plugins` list of Fumadocs's source.config.ts. */
export default function remarkCurl(this: unknown, options?: HostOptions): FumadocsPlugin {
  expectNoProcessor(this, 'fumadocs', 'defineConfig({ plugins: [remarkCurl()] })')
  let plugin: unknown
  const reached = new WeakSet<Compiled>()
  const addToCollection = (collection: Compiled): undefined => {
    if (!reached.has(collection)) addPlugin(collection, plugin, false)
    reached.add(collection)
  }
  return {
    name: 'remark-curl',
    config(this: PluginContext, config: object): void {
      const { global, collections } = config as LoadedConfig
      plugin = remarkPlugin(this, options)
      addPlugin(global, plugin, true)
      for (const collection of collections.values()) addToCollection(collection.docs ?? collection)
      const { cacheKey } = loadProject(options, this.core.root)
      global.experimentalBuildCache &&= join(global.experimentalBuildCache, cacheKey)
    },
    doc: {
      // A collection from fumadocs-mdx/macro is not in the config. This sees it before it compiles.
      frontmatter(this: { readonly collection: object }): undefined {
        addToCollection(this.collection)
      },
    },
    emit(this: PluginContext): { path: string; content: string }[] {
      return [{ path: CACHE_KEY_FILE, content: loadProject(options, this.core.root).cacheKey }]
    },
  }
}
