import { fileURLToPath } from 'node:url'
import type { Code, Root } from 'mdast'
import type { VFile } from 'vfile'
import { type SatteriContext, satteriAdapter } from '../adapters/satteri.js'
import { loadProject, type ProjectOnDisk } from '../config/project.js'
import { mentionsCurl, processPage } from '../page/process.js'
import type { Project } from '../page/project.js'
import { astroTabs } from './astro/tabs.js'
import { type PageWatch, watchPages } from './astro/watch.js'
import { builtFile } from './shared/built-file.js'
import { hostFile } from './shared/report.js'
import type { HostOptions } from './shared/site.js'
import { renderingFor, transformPage } from './shared/transform.js'
import { expectNoProcessor } from './shared/wrapper.js'

/** The part of Astro's `astro:config:setup` hook that we use. */
interface Setup {
  readonly command: string
  readonly config: { readonly root: URL; readonly cacheDir: URL; readonly markdown: object }
  updateConfig(config: object): unknown
  addWatchFile(path: string): void
  injectScript(stage: 'page' | 'page-ssr', content: string): void
}

interface Integration {
  name: string
  hooks: { 'astro:config:setup'(setup: Setup): void; 'astro:build:start'(): void }
}

/** `markdown.processor`, from Astro 6.4 on. */
interface Processor {
  readonly name: string
  readonly options: { readonly mdastPlugins: unknown[]; readonly remarkPlugins: unknown[] }
}

const pathOf = ({ fileURL }: SatteriContext): string | undefined =>
  fileURL && fileURLToPath(fileURL)

function satteriPlugin(project: Project, watch: PageWatch): object {
  const done = new WeakSet<SatteriContext>()
  return {
    name: 'remark-curl',
    options: { position: true },
    before: (_root: Root, context: SatteriContext): void => watch.see(pathOf(context)),
    // Early versions of Sätteri know no `before` hook, so the work is done here.
    code(fence: Code, context: SatteriContext): void {
      const path = pathOf(context)
      watch.see(path)
      if (done.has(context) || !mentionsCurl(fence)) return
      done.add(context)
      const adapter = satteriAdapter(fence, context, renderingFor(astroTabs, path))
      const file = hostFile({ path, source: context.source })
      if (adapter) watch.run(path, () => processPage(adapter, file, project))
    },
  }
}

function remarkPlugin(project: Project, watch: PageWatch): () => unknown {
  return () => (tree: Root, file: VFile) => {
    watch.see(file.path)
    watch.run(file.path, () => transformPage(astroTabs, tree, file, project))
  }
}

function register(setup: Setup, site: ProjectOnDisk, watch: PageWatch): void {
  // Astro clears its content cache when the JSON form of its config changes.
  const key = { cacheKey: site.cacheKey + watch.token }
  const remarkEntry = [remarkPlugin(site, watch), key]
  const { processor } = setup.config.markdown as { processor?: Processor }
  if (!processor) {
    setup.updateConfig({ markdown: { remarkPlugins: [remarkEntry] } })
  } else if (processor.name === 'unified') {
    processor.options.remarkPlugins.push(remarkEntry)
  } else if (processor.name === 'satteri') {
    processor.options.mdastPlugins.push({ ...satteriPlugin(site, watch), ...key })
  } else {
    const advice = 'Set markdown.processor to satteri() or unified().'
    throw new Error(`remark-curl cannot run in the "${processor.name}" processor. ${advice}`)
  }
}

function skipGuard(watch: PageWatch): object {
  return {
    name: 'remark-curl',
    enforce: 'post',
    transform(compiled: string, id: string): void {
      if (id.endsWith('.mdx')) watch.throwIfSkipped(id, compiled)
    },
  }
}

function importOf(name: string): string {
  return `import ${JSON.stringify(builtFile(name))};`
}

/** The Astro integration. It serves Starlight too. */
export default function remarkCurl(this: unknown, options?: HostOptions): Integration {
  expectNoProcessor(this, 'astro', 'integrations: [remarkCurl()]')
  let watch: PageWatch | undefined
  return {
    name: 'remark-curl',
    hooks: {
      'astro:config:setup'(setup: Setup): void {
        const site = loadProject(options, fileURLToPath(setup.config.root))
        watch = watchPages(setup.config.cacheDir, setup.command === 'dev')
        register(setup, site, watch)
        for (const path of site.files) setup.addWatchFile(path)
        setup.updateConfig({ vite: { plugins: [skipGuard(watch)] } })
        setup.injectScript('page-ssr', importOf('style.css'))
        setup.injectScript('page', importOf('tabs.js'))
        if (site.settings.readerValues) setup.injectScript('page', importOf('values.js'))
      },
      'astro:build:start'(): void {
        watch?.throwSwallowedErrors()
      },
    },
  }
}
