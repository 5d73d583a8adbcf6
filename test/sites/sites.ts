/** Selectors for one kind of tabs. All but `group` apply inside a group. */
export interface Tabs {
  readonly group: string
  readonly tab: string
  readonly selected: string
  readonly copy: string
  /** The arrow keys move only the focus, and Enter selects. */
  readonly manualActivation?: boolean
  /** The key and value in localStorage that release 0.1.0 left for a reader who chose Go. */
  readonly savedGo: readonly [string, string]
}

export interface Site {
  /** Folders of fixtures/sites, copied over each other. The last one holds the dependencies. */
  readonly fixtures: readonly string[]
  readonly configFile: string
  /** Turns the fixture's config into that of this variant. */
  readonly variant?: (config: string) => string
  /** Where the shared page pets.md goes. */
  readonly page: string
  readonly build: string
  readonly outDir: string
  /** Takes the port at its end. */
  readonly dev?: string
  readonly tabs: Tabs
  /** The index page has a curl block in a tab group of the author's. */
  readonly authorTabs?: boolean
  /** A setting that would skip the plugin, and a part of the message that it must give. */
  readonly skipping?: { readonly edit: (config: string) => string; readonly message: string }
  /** Whether the dev server shows a change of options only once it is started again. */
  readonly needsRestart?: boolean
  /** Selects a line that the host's highlighter has marked, where it knows `{2}`. */
  readonly markedLine?: string
  /** The site brings its own highlighter, and with it the choice of languages. */
  readonly ownHighlighter?: boolean
  /** The config with the plain remark plugin in the place of the host's line, and what comes of it. */
  readonly bare?: { readonly edit: (config: string) => string } & (
    | { readonly tabs: Tabs }
    | { readonly message: string }
  )
}

const aria = { tab: '[role=tab]', selected: '[role=tab][aria-selected=true]' }
export const ownTabs: Tabs = {
  ...aria,
  group: '.remark-curl',
  copy: '[role=tabpanel] button',
  savedGo: ['remark-curl:remark-curl', 'go'],
}
const docusaurusTabs: Tabs = {
  ...aria,
  group: '.tabs-container',
  copy: 'button[aria-label^=Copy]',
  manualActivation: true,
  // Docusaurus adds a hash of the site's address.
  savedGo: ['docusaurus.tab.remark-curl-604', 'go'],
}
const fumadocsTabs: Tabs = {
  ...aria,
  group: 'div:has(> [role=tablist])',
  copy: 'figure button',
  savedGo: ['remark-curl', 'go'],
}

const withPlainImport = (config: string): string =>
  config
    .replace(/import \w+ from 'remark-curl\/\w+'/, "import remarkCurl from 'remark-curl'")
    .replace(/withCurl\((.*)\)$/m, '$1')

/** Takes the host's line out, and makes the edit that puts the plain plugin in. */
const bareEdit =
  (from: string, to: string) =>
  (config: string): string =>
    withPlainImport(config).replace(from, to)

const astro: Site = {
  fixtures: ['astro'],
  configFile: 'astro.config.js',
  page: 'src/docs/pets.md',
  build: 'astro build',
  outDir: 'dist',
  dev: 'astro dev --host 127.0.0.1 --port',
  tabs: ownTabs,
  skipping: {
    edit: (config) => config.replace('mdx()', 'mdx({ extendMarkdownConfig: false })'),
    message: 'were not checked',
  },
  bare: {
    edit: bareEdit(', remarkCurl()],', '], markdown: { remarkPlugins: [remarkCurl] },'),
    tabs: ownTabs,
  },
}

const docusaurus: Site = {
  fixtures: ['docusaurus'],
  configFile: 'docusaurus.config.js',
  page: 'docs/pets.md',
  build: 'docusaurus build',
  outDir: 'build',
  dev: 'docusaurus start --no-open --host 127.0.0.1 --port',
  tabs: docusaurusTabs,
  markedLine: '.theme-code-block-highlighted-line',
  authorTabs: true,
  bare: { edit: bareEdit('docs: {', 'docs: { remarkPlugins: [remarkCurl],'), tabs: docusaurusTabs },
}

const nextCommands = {
  build: 'next build',
  outDir: 'out',
  dev: 'next dev --hostname 127.0.0.1 --port',
}
const webpackCommands = {
  build: 'next build --webpack',
  dev: 'next dev --webpack --hostname 127.0.0.1 --port',
}

const next: Site = {
  ...nextCommands,
  fixtures: ['next'],
  configFile: 'next.config.js',
  page: 'content/pets.md',
  tabs: ownTabs,
  skipping: {
    edit: (config) => config.replace('output:', 'experimental: { mdxRs: true }, output:'),
    message: 'Remove mdxRs',
  },
  ownHighlighter: true,
  bare: {
    edit: bareEdit('options: {', "options: { remarkPlugins: ['remark-curl'],"),
    tabs: ownTabs,
  },
}

const bareNextra = bareEdit('search: false', '$&, mdxOptions: { remarkPlugins: [remarkCurl] }')

const nextra: Site = {
  ...nextCommands,
  fixtures: ['nextra'],
  configFile: 'next.config.js',
  page: 'content/pets.md',
  tabs: { ...ownTabs, group: 'div[data-group]', copy: 'button[title^=Copy]' },
  authorTabs: true,
  bare: { edit: bareNextra, message: 'withCurl(withNextra(nextConfig))' },
}

export const sites: Record<string, Site> = {
  starlight: {
    ...astro,
    fixtures: ['starlight'],
    page: 'src/content/docs/pets.md',
    authorTabs: true,
    markedLine: '.ec-line.mark',
    skipping: undefined,
    bare: { edit: withPlainImport, message: "import remarkCurl from 'remark-curl/astro'" },
  },
  astro,
  'astro-unified': {
    ...astro,
    variant: (config) =>
      `import { unified } from '@astrojs/markdown-remark'\n${config}`.replace(
        'integrations:',
        'markdown: { processor: unified() }, integrations:',
      ),
    bare: {
      edit: (config) =>
        bareEdit(
          ', remarkCurl()]',
          ']',
        )(config).replace('unified()', 'unified({ remarkPlugins: [remarkCurl] })'),
      tabs: ownTabs,
    },
  },
  'astro-6': { ...astro, needsRestart: true, fixtures: ['astro', 'astro-6'] },
  'astro-5': { ...astro, needsRestart: true, fixtures: ['astro', 'astro-5'] },
  docusaurus,
  'docusaurus-webpack': {
    ...docusaurus,
    // As before Node 20.19, so that Docusaurus has to turn the package into CommonJS.
    build: 'node --no-experimental-require-module node_modules/.bin/docusaurus build',
    variant: (config) =>
      config
        .replace('faster: true', 'faster: false')
        .replace(/import withCurl from (.*)/, 'const withCurl = require($1)')
        .replace(
          'export default withCurl(config)',
          'module.exports = withCurl(async () => config)',
        ),
    bare: {
      edit: bareEdit('docs: {', "docs: { remarkPlugins: [require('remark-curl')],"),
      tabs: docusaurusTabs,
    },
  },
  next,
  'next-webpack': { ...next, ...webpackCommands },
  nextra,
  'nextra-webpack': {
    ...nextra,
    ...webpackCommands,
    bare: { edit: bareNextra, tabs: nextra.tabs },
  },
  fumadocs: {
    ...nextCommands,
    fixtures: ['fumadocs'],
    configFile: 'source.config.ts',
    page: 'content/pets.md',
    tabs: fumadocsTabs,
    bare: {
      edit: bareEdit('plugins: [remarkCurl()]', 'mdxOptions: { remarkPlugins: [remarkCurl] }'),
      tabs: fumadocsTabs,
    },
    authorTabs: true,
    skipping: {
      edit: (config) => config.replace('plugins:', "compiler: 'satteri', plugins:"),
      message: "Remove compiler: 'satteri'",
    },
  },
  vitepress: {
    markedLine: '.line.highlighted',
    fixtures: ['vitepress'],
    configFile: '.vitepress/config.js',
    page: 'pets.md',
    build: 'vitepress build',
    outDir: '.vitepress/dist',
    dev: 'vitepress dev --host 127.0.0.1 --port',
    tabs: {
      group: '.vp-code-group',
      tab: '.tabs label',
      selected: '.tabs input:checked + label',
      copy: '.active button.copy',
      savedGo: ['remark-curl:remark-curl', 'Go'],
    },
    bare: {
      edit: bareEdit('themeConfig:', 'markdown: { config: (md) => md.use(remarkCurl) }, $&'),
      message: "import withCurl from 'remark-curl/vitepress'",
    },
    authorTabs: true,
  },
  unified: {
    fixtures: ['unified'],
    configFile: 'render.js',
    page: 'pages/pets.md',
    build: 'node build.js',
    outDir: 'dist',
    tabs: ownTabs,
    ownHighlighter: true,
  },
}

/** One site for each entry point. */
export const oneOfEach = [
  'starlight',
  'docusaurus',
  'next',
  'nextra',
  'fumadocs',
  'vitepress',
  'unified',
]
