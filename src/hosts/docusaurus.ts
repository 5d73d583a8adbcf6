import type { ProjectOnDisk } from '../config/project.js'
import { withPrismLanguages } from './docusaurus/prism.js'
import { docusaurusTabs } from './docusaurus/tabs.js'
import { builtFile } from './shared/built-file.js'
import { fileLister, type HostOptions, loadSite } from './shared/site.js'
import { hostPlugin } from './shared/transform.js'
import { expectConfig, mapConfig } from './shared/wrapper.js'

type Bag = Readonly<Record<string, unknown>>

interface Config {
  readonly presets?: readonly unknown[]
  readonly plugins?: readonly unknown[]
  readonly themeConfig?: { readonly prism?: { readonly additionalLanguages?: readonly string[] } }
}

interface HasCache {
  readonly cache?: boolean | { readonly version?: string }
}

/** webpack has the settings of its disk cache at the top, and Rspack 1 under `experiments`. */
interface BundlerConfig extends HasCache {
  readonly experiments?: HasCache
}

const CLASSIC_PRESET = /^(?:@docusaurus\/(?:preset-)?)?classic$|preset-classic[\\/]/
const CONTENT_PLUGIN = /(?:^|[\\/]|plugin-)content-(?:docs|blog|pages)(?:$|[\\/])/

/** Changes the options of the presets or plugins whose name matches. */
function mapEntries(
  entries: readonly unknown[] = [],
  pattern: RegExp,
  change: (options: Bag) => Bag,
): unknown[] {
  return entries.map((entry) => {
    const [name, options = {}] = Array.isArray(entry) ? entry : [entry]
    return typeof name === 'string' && pattern.test(name) ? [name, change(options)] : entry
  })
}

/** Ties the bundler's cache of each page to our options and to the project's files. */
function cachePlugin(load: () => ProjectOnDisk): object {
  const { cacheKey } = load()
  const loader = { loader: builtFile('config-loader.cjs'), options: { files: fileLister(load) } }
  const versioned = ({ cache }: HasCache = {}): HasCache =>
    typeof cache === 'object' ? { cache: { version: `${cache.version}-${cacheKey}` } } : {}
  return {
    name: 'remark-curl',
    configureWebpack: (bundler: BundlerConfig) => ({
      ...versioned(bundler),
      experiments: versioned(bundler.experiments),
      module: { rules: [{ resource: /\.mdx?$/i, enforce: 'pre', use: [loader] }] },
    }),
  }
}

function wrap(siteConfig: object, options: HostOptions | undefined): object {
  // Listed in `plugins`, it would get the load context, which has a `baseUrl` too.
  const isConfig =
    typeof siteConfig === 'object' && 'baseUrl' in siteConfig && !('siteDir' in siteConfig)
  expectConfig(isConfig, 'docusaurus', 'export default withCurl(config)')
  const { presets, plugins, themeConfig } = siteConfig as Config
  let siteDir: string | undefined
  const load = (): ProjectOnDisk => loadSite(options, siteDir)
  // Wrong options stop the build here, and not at each page.
  load()
  const plugin = hostPlugin(docusaurusTabs, load)
  const sitePlugin = (context: { readonly siteDir: string }): object => {
    siteDir = context.siteDir
    return cachePlugin(load)
  }

  let contentPlugins = 0
  const addToContent = (content: Bag = {}): Bag => {
    contentPlugins++
    const others = (content.beforeDefaultRemarkPlugins ?? []) as unknown[]
    return { ...content, beforeDefaultRemarkPlugins: [...others, plugin] }
  }
  const addToPreset = (preset: Bag): Bag => {
    const enabled = ['docs', 'blog', 'pages'].filter((kind) => preset[kind] !== false)
    const changed = enabled.map((kind) => [kind, addToContent(preset[kind] as Bag | undefined)])
    return { ...preset, ...Object.fromEntries(changed) }
  }
  const additionalLanguages = withPrismLanguages(themeConfig?.prism?.additionalLanguages)
  const config = {
    ...siteConfig,
    presets: mapEntries(presets, CLASSIC_PRESET, addToPreset),
    plugins: [...mapEntries(plugins, CONTENT_PLUGIN, addToContent), sitePlugin],
    themeConfig: {
      ...themeConfig,
      prism: { ...themeConfig?.prism, additionalLanguages },
    },
  }
  if (contentPlugins > 0) return config
  throw new Error(
    'remark-curl/docusaurus found neither the classic preset nor a docs, blog or pages plugin ' +
      'in this config, so no page would be checked. List one of them by name.',
  )
}

/** Adds curl tabs to the docs, blog and pages of a Docusaurus config. */
export default function withCurl<SiteConfig extends object>(
  siteConfig: SiteConfig,
  options?: HostOptions,
): SiteConfig {
  return mapConfig(siteConfig, (config) => wrap(config, options))
}
