import { dirname } from 'node:path'
import type { VFile } from 'vfile'
import type { ProjectOnDisk } from '../../config/project.js'
import type { Project } from '../../page/project.js'
import { type HostOptions, loadSite } from '../shared/site.js'
import { hostPlugin } from '../shared/transform.js'
import { nextraTabs, shikiTransformer } from './nextra-tabs.js'
import { nextTabs } from './tabs.js'

export interface MdxOptions {
  readonly remarkPlugins?: readonly unknown[] | null
  readonly rehypePrettyCodeOptions?: { readonly transformers?: readonly unknown[] }
  /** Where Nextra's loader keeps them. */
  readonly mdxOptions?: MdxOptions
}

/** The options of our loader. They are plain JSON, as Turbopack demands, if the author's are. */
export interface LoaderOptions {
  readonly host: 'next' | 'nextra'
  readonly hostLoader: string
  readonly hostOptions: MdxOptions
  readonly options: HostOptions
  /** Where the build started. Turbopack runs loaders in a folder of its own choice. */
  readonly cwd: string
  readonly files: readonly string[]
  readonly cacheKey: string
}

function prepend(plugin: unknown, options: MdxOptions = {}): MdxOptions {
  return { ...options, remarkPlugins: [plugin, ...(options.remarkPlugins ?? [])] }
}

export function projectOfPage({ options, cwd }: LoaderOptions, page: string): ProjectOnDisk {
  return loadSite(options, dirname(page), cwd)
}

// The host keeps one processor for all pages. Turbopack may have it made for a task from its cache,
// with the options of the build before, so the plugin asks for those of the running task.
let running: LoaderOptions
const load = (file: VFile): Project => projectOfPage(running, file.path)

/** The options for the host's loader, with our remark plugin among them. */
export function addPlugin(given: LoaderOptions): MdxOptions {
  running = given
  const { host, hostOptions, cacheKey } = given
  // MDX's loader tells its processors apart by the JSON of their options.
  if (host === 'next') return prepend([hostPlugin(nextTabs, load), { cacheKey }], hostOptions)
  const mdxOptions = prepend(hostPlugin(nextraTabs, load), hostOptions.mdxOptions)
  const highlighting = mdxOptions.rehypePrettyCodeOptions
  const transformers = [...(highlighting?.transformers ?? []), shikiTransformer]
  return {
    ...hostOptions,
    mdxOptions: { ...mdxOptions, rehypePrettyCodeOptions: { ...highlighting, transformers } },
  }
}
