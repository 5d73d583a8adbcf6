// The remark plugin where there is a disk. It also recognizes the hosts, since people list it
// in the place of their host's own entry point.
import type { Root } from 'mdast'
import type { VFile } from 'vfile'
import { createPlugin, type Transformer } from '../adapters/mdast/plugin.js'
import { holdsCurl } from '../adapters/mdast/read.js'
import { bareAstroTabs } from './astro/bare.js'
import { docusaurusTabs } from './docusaurus/tabs.js'
import { fumadocsTabs, isFumadocsPage } from './fumadocs/tabs.js'
import { nextraTabs } from './next/nextra-tabs.js'
import { nextTabs } from './next/tabs.js'
import { type HostOptions, loadForFile } from './shared/site.js'
import { type RemarkHost, transformPage } from './shared/transform.js'
import { isProcessor } from './shared/wrapper.js'

export interface PluginOptions extends HostOptions {}

const IN_VITEPRESS = `remark-curl is a remark plugin, and markdown-it cannot run it. In VitePress, write:
  import withCurl from 'remark-curl/vitepress'
  export default withCurl(defineConfig({ … }))`

const CALLED = `remark-curl is a remark plugin, which unified calls: write remarkPlugins: [[remarkCurl, options]].
In Astro's integrations, and in place of Sätteri's mdastPlugins, write:
  import remarkCurl from 'remark-curl/astro'
  integrations: [remarkCurl()]
In the plugins of Fumadocs, import it from 'remark-curl/fumadocs'.`

const IN_TURBOPACK = `Turbopack cannot pass remark-curl to a loader. Take it out of remarkPlugins, and write:
  import withCurl from 'remark-curl/next' // in Nextra: 'remark-curl/nextra'
  export default withCurl(withMDX(nextConfig)) // in Nextra: withCurl(withNextra(nextConfig))`

const plainPlugin = createPlugin(loadForFile)

/** MDX hands its options to plugins of its own. Only a `program` can import our component. */
function nextHostOf(processor: unknown): RemarkHost | undefined {
  const { attachers = [] } = isProcessor(processor) ? processor : {}
  const isNextLoader = attachers.some(
    ([, options]) =>
      options?.providerImportSource === 'next-mdx-import-source-file' &&
      options.outputFormat !== 'function-body',
  )
  if (!isNextLoader) return undefined
  // Nextra fails on a block that has a `title`, which its own tabs call `filename`.
  const isNextra = attachers.some(([, options]) => options?.packageName === 'nextra/components')
  return isNextra ? nextraTabs : nextTabs
}

/** The host that compiles this page, if it is one in which our directives would be dead markup. */
function hostOf(processor: unknown, file: VFile): RemarkHost | undefined {
  if ('compilerName' in file.data) return docusaurusTabs
  if ('astro' in file.data) return bareAstroTabs
  if (isFumadocsPage(file)) return fumadocsTabs(file)
  return nextHostOf(processor)
}

/** markdown-it passes itself in the place of options, and Sätteri the page. */
function expectUnified(self: unknown, options: PluginOptions | undefined): void {
  if (isProcessor(self)) return
  if ('renderer' in Object(options)) throw new TypeError(IN_VITEPRESS)
  const isSatteri = 'fileURL' in Object(options)
  // Only directives need a processor.
  if (isSatteri || loadForFile(options).settings.output === 'directive') throw new TypeError(CALLED)
}

/** Turns curl code blocks into tabs, and fails the file when one is broken. */
export function remarkCurl(this: unknown, given?: PluginOptions | null): Transformer {
  const options = given ?? undefined
  expectUnified(this, options)
  const transform = plainPlugin.call(this, options)

  return (tree: Root, file: VFile): undefined => {
    // Most pages end here, before the project is looked for on the disk.
    if (!holdsCurl(tree)) return undefined
    const host = hostOf(this, file)
    const project = host && loadForFile(options, file)
    // Whoever sets `output` renders it themselves.
    if (!host || !project || project.options.output) return transform(tree, file)
    transformPage(host, tree, file, project)
    return undefined
  }
}

// Next serializes a loader's options to see whether Turbopack can take them, and its refusal names
// no way out.
Object.defineProperty(remarkCurl, 'toJSON', {
  value(): undefined {
    if (/serializeLoaderItem|checkLoaderItems/.test(new Error().stack ?? '')) {
      throw new TypeError(IN_TURBOPACK)
    }
  },
})
