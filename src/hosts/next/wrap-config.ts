import { loadProject } from '../../config/project.js'
import { builtFile } from '../shared/built-file.js'
import type { HostOptions } from '../shared/site.js'
import { expectConfig } from '../shared/wrapper.js'
import type { LoaderOptions, MdxOptions } from './add-plugin.js'

interface LoaderItem {
  readonly loader: string
  readonly options?: MdxOptions
}

interface WebpackConfig {
  readonly module: { rules: unknown }
}

interface NextConfig {
  readonly turbopack?: { readonly rules?: unknown }
  webpack?(config: WebpackConfig, context: unknown): WebpackConfig
}

export interface NextHost {
  readonly name: LoaderOptions['host']
  /** The line that the config should hold. */
  readonly usage: string
  isMdxLoader(item: LoaderItem): boolean
}

// The keys under which rules of webpack and Turbopack hold loaders or further rules.
const NESTING = ['use', 'oneOf', 'rules', 'loaders']

/** `rule` with its loaders swapped; the very same object where none changed. */
function mapLoaders(rule: unknown, swap: (item: LoaderItem) => object): unknown {
  if (typeof rule !== 'object' || rule === null) return rule
  if ('loader' in rule && typeof rule.loader === 'string') return swap(rule as LoaderItem)
  if (Array.isArray(rule)) {
    const mapped = rule.map((entry) => mapLoaders(entry, swap))
    return mapped.some((entry, index) => entry !== rule[index]) ? mapped : rule
  }
  let result = rule
  for (const [key, value] of Object.entries(rule)) {
    const mapped = NESTING.includes(key) ? mapLoaders(value, swap) : value
    if (mapped !== value) result = { ...result, [key]: mapped }
  }
  return result
}

/** Puts our loader in the place of the host's MDX loader, for both bundlers. */
export function wrapNextConfig(
  nextConfig: object,
  given: HostOptions | undefined,
  host: NextHost,
): object {
  expectConfig(typeof nextConfig === 'object' && 'webpack' in nextConfig, host.name, host.usage)
  const { turbopack, webpack } = nextConfig as NextConfig
  const { cacheKey, files } = loadProject(given)

  let swapped = 0
  const swapIn = (rules: unknown, isWebpack: boolean): unknown =>
    mapLoaders(rules, (item) => {
      if (!host.isMdxLoader(item)) return item
      swapped++
      const loaderOptions: LoaderOptions = {
        host: host.name,
        hostLoader: item.loader,
        hostOptions: item.options ?? {},
        options: given ?? {},
        cwd: process.cwd(),
        files,
        cacheKey,
      }
      // webpack caches a page under the name of the loader's options, not under their content.
      const ident = isWebpack && { ident: `remark-curl-${cacheKey}-${swapped}` }
      return { ...item, loader: builtFile('next/loader.cjs'), options: loaderOptions, ...ident }
    })
  const expectSwap = (): void => {
    if (swapped > 0) return
    throw new Error(`remark-curl/${host.name} found no MDX loader. Write: ${host.usage}`)
  }

  const rules = Object.entries(turbopack?.rules ?? {}).map(([glob, rule]) => [
    glob,
    swapIn(rule, false),
  ])
  if (process.env.TURBOPACK) expectSwap()
  return {
    ...nextConfig,
    ...(turbopack && { turbopack: { ...turbopack, rules: Object.fromEntries(rules) } }),
    webpack(base: WebpackConfig, context: unknown): WebpackConfig {
      const config = webpack?.(base, context) ?? base
      swapped = 0
      config.module.rules = swapIn(config.module.rules, true)
      expectSwap()
      return config
    },
  }
}
