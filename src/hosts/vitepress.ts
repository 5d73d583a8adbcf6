import type { EventEmitter } from 'node:events'
import type MarkdownIt from 'markdown-it'
import type { StateCore } from 'markdown-it'
import { markdownItAdapter } from '../adapters/markdown-it.js'
import { processPage } from '../page/process.js'
import type { Project } from '../page/project.js'
import { builtFile } from './shared/built-file.js'
import { hostFile } from './shared/report.js'
import { type HostOptions, loadSite } from './shared/site.js'
import { expectConfig, mapConfig } from './shared/wrapper.js'
import { codeGroups, GROUP_ATTRIBUTE, VALUES_CLASS } from './vitepress/tabs.js'

interface Config {
  readonly extends?: Config | Promise<Config> | (() => Config | Promise<Config>)
  readonly markdown?: { config?(md: MarkdownIt): unknown }
  readonly vite?: { readonly plugins?: readonly unknown[] }
}

interface ResolvedConfig {
  readonly command: 'build' | 'serve'
  readonly vitepress?: { readonly root: string; readonly configDeps: string[] }
}

const INCLUDE = /<!--\s*@include:\s*([^#{]*?)(?:[#{].*?)?\s*-->/g
const USAGE = 'export default withCurl(defineConfig({ … }))'

function transformPage(state: StateCore, project: Project, isDev: boolean): void {
  const adapter = markdownItAdapter(state, codeGroups(state))
  // With `rewrites`, `path` names a file that does not exist.
  const { realPath, path } = state.env
  const file = hostFile({ path: realPath ?? path, source: state.src, include: INCLUDE })
  // Local search renders all pages, without `realPath`. An error there ends the dev server.
  const isForSearch = isDev && !realPath
  if (adapter) processPage(adapter, isForSearch ? { ...file, report() {} } : file, project)
}

/** Joins the `markdown.config` that VitePress will call: the site's, or else that of its theme. */
function withSetup(config: Config, setUp: (md: MarkdownIt) => void): Config {
  const { markdown, extends: base } = config
  if (base && !markdown?.config) {
    const extended = async (): Promise<Config> =>
      withSetup(await (typeof base === 'function' ? base() : base), setUp)
    return { ...config, extends: extended }
  }
  const both = (md: MarkdownIt): unknown => {
    setUp(md)
    return markdown?.config?.(md)
  }
  return { ...config, markdown: { ...markdown, config: both } }
}

function wrap(siteConfig: object, options: HostOptions | undefined): object {
  const isConfig = typeof siteConfig === 'object' && !('core' in siteConfig)
  expectConfig(isConfig, 'vitepress', USAGE)
  let project = loadSite(options, undefined)
  let isAttached = false
  let isDev = false

  const config = withSetup(siteConfig, (md) => {
    isAttached = true
    md.core.ruler.after('block', 'remark-curl', (state) => {
      if (!state.inlineMode) transformPage(state, project, isDev)
    })
  })
  const vitePlugin = {
    name: 'remark-curl',
    enforce: 'post',
    configResolved({ command, vitepress }: ResolvedConfig): void {
      isDev = command === 'serve'
      project = loadSite(options, vitepress?.root)
      // The dev server restarts when one of these changes.
      vitepress?.configDeps.push(...project.files.map((path) => path.replaceAll('\\', '/')))
    },
    configureServer({ watcher }: { readonly watcher: EventEmitter }): void {
      // VitePress overlooks one that appears or goes, as a baseline does.
      const asChange = (path: string): void => {
        if (project.files.includes(path)) watcher.emit('change', path)
      }
      watcher.on('add', asChange).on('unlink', asChange)
    },
    transform(code: string, id: string): { code: string; map: null } | undefined {
      if (!id.endsWith('.md')) return undefined
      if (!isAttached) {
        throw new Error(
          `remark-curl/vitepress checks no page, because a config that extends this one replaces its markdown.config. Wrap that config instead: ${USAGE}`,
        )
      }
      if (!code.includes(GROUP_ATTRIBUTE)) return undefined
      const hasValues = project.settings.readerValues && code.includes(VALUES_CLASS)
      const scripts = ['vitepress-client.js', ...(hasValues ? ['vitepress-values.js'] : [])]
      const imports = scripts.map((name) => `import ${JSON.stringify(builtFile(name))}\n`)
      return { code: `${code}\n${imports.join('')}`, map: null }
    },
  }
  const plugins = [...(config.vite?.plugins ?? []), vitePlugin]
  return { ...config, vite: { ...config.vite, plugins } }
}

/** Adds curl tabs to a VitePress config. */
export default function withCurl<SiteConfig extends object>(
  siteConfig: SiteConfig,
  options?: HostOptions,
): SiteConfig {
  return mapConfig(siteConfig, (config) => wrap(config, options))
}
