import { addToList, type Wiring, wrapExport } from './wiring.js'

export interface Host {
  readonly name: string
  /** A framework on top of it, which users know the site by, and that one's package. */
  readonly framework?: readonly [name: string, packageName: string]
  /** What its config imports. */
  readonly specifier: string
  /** The host's own package. */
  readonly package: string
  /** Its config file, without the extension. */
  readonly configFiles: readonly string[]
  /** The extensions that it reads. Of two files, it takes the earlier. */
  readonly extensions: readonly string[]
  /** Other sites have such a file too, so this one has to use the package. */
  readonly isFileShared?: boolean
  /** Where the file is optional, the import that a new one starts from. */
  readonly newConfig?: string
  readonly wiring: Wiring
  /** Where it looks for pages by default. */
  readonly pageFolders: readonly string[]
  /** Further files that may name a folder of pages. */
  readonly contentFiles?: readonly string[]
  /** A setting that keeps our plugin from the pages, and what to do about it. */
  readonly obstacle?: readonly [setting: RegExp, remedy: string]
  /** The first major version that is supported, for a package that is no peer with a range. */
  readonly oldest?: number
}

const NEXT_EXTENSIONS = ['.js', '.mjs', '.ts', '.mts']

/** The first that fits a folder is its host. */
export const hosts: readonly Host[] = [
  {
    name: 'Docusaurus',
    specifier: 'remark-curl/docusaurus',
    package: '@docusaurus/core',
    configFiles: ['docusaurus.config'],
    extensions: ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'],
    wiring: wrapExport,
    pageFolders: ['docs', 'blog', 'src/pages', 'versioned_docs', 'i18n'],
  },
  {
    name: 'VitePress',
    specifier: 'remark-curl/vitepress',
    package: 'vitepress',
    configFiles: ['.vitepress/config/index', '.vitepress/config'],
    extensions: ['.js', '.ts', '.mjs', '.mts'],
    wiring: wrapExport,
    pageFolders: ['.'],
  },
  {
    name: 'Astro',
    framework: ['Starlight', '@astrojs/starlight'],
    specifier: 'remark-curl/astro',
    package: 'astro',
    configFiles: ['astro.config'],
    extensions: ['.mjs', '.js', '.ts', '.mts', '.cjs', '.cts'],
    wiring: addToList('integrations'),
    pageFolders: ['src'],
    contentFiles: ['src/content.config', 'src/content/config'],
    obstacle: [
      /(?<=\bmdx\(\{[^{}]*)\b(?:remarkPlugins|processor|extendMarkdownConfig(?=:\s*false))\b/,
      'move the settings of `mdx()` to `markdown`',
    ],
  },
  {
    name: 'Nextra',
    specifier: 'remark-curl/nextra',
    package: 'nextra',
    configFiles: ['next.config'],
    extensions: NEXT_EXTENSIONS,
    isFileShared: true,
    wiring: wrapExport,
    pageFolders: ['app', 'content', 'src'],
    oldest: 4,
  },
  {
    name: 'Fumadocs',
    specifier: 'remark-curl/fumadocs',
    package: 'fumadocs-mdx',
    configFiles: ['source.config'],
    extensions: ['.ts', '.js', '.mjs', '.mts'],
    newConfig: "import { defineConfig } from 'fumadocs-mdx/config'",
    wiring: addToList('plugins', 'fumadocs-mdx/config'),
    pageFolders: ['content'],
    contentFiles: ['lib/source', 'src/lib/source', 'app/lib/source'],
    obstacle: [/\bcompiler:\s*['"]satteri['"]/, 'remove that'],
    oldest: 15,
  },
  {
    name: 'Next.js',
    specifier: 'remark-curl/next',
    package: '@next/mdx',
    configFiles: ['next.config'],
    extensions: NEXT_EXTENSIONS,
    isFileShared: true,
    wiring: wrapExport,
    pageFolders: ['app', 'pages', 'content', 'src'],
    obstacle: [/\bmdxRs(?=:\s*(?:true|\{))/, 'turn that off'],
  },
]
