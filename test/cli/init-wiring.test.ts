import { describe, expect, test } from 'vitest'
import { project } from './project.js'

// Each case is a config after `init`. What stands between « and » is what it has to insert.
const cases = {
  'Docusaurus, the JavaScript starter': [
    'docusaurus.config.js',
    `// @ts-check
import {themes} from 'prism-react-renderer'; // colours«
import withCurl from 'remark-curl/docusaurus';»

/** @type {import('@docusaurus/types').Config} */
const config = { title: 'A' };

export default «withCurl(»config«)»;
`,
  ],
  'Docusaurus, the TypeScript starter': [
    'docusaurus.config.ts',
    `import type {Config} from '@docusaurus/types';
import type * as Preset from '@docusaurus/preset-classic';«
import withCurl from 'remark-curl/docusaurus';»

const config: Config = { themeConfig: {} satisfies Preset.ThemeConfig };

export default «withCurl(»config«)»;
`,
  ],
  'Next.js, after a wizard has appended its wrapper': [
    'next.config.js',
    `const withMDX = require('@next/mdx')()«
const withCurl = require('remark-curl/next')»
module.exports = withMDX({})
module.exports = «withCurl(»withSentryConfig(module.exports, {})«)»
`,
  ],
  'Astro, without options': [
    'astro.config.js',
    `import { defineConfig } from 'astro/config'«
import remarkCurl from 'remark-curl/astro'»
export default defineConfig(«{ integrations: [remarkCurl()] }»)
`,
  ],
  'Astro, with a filtered list': [
    'astro.config.js',
    `import { defineConfig } from 'astro/config'«
import remarkCurl from 'remark-curl/astro'»
export default defineConfig({ integrations: [CI && sitemap()«, remarkCurl()»].filter(Boolean) })
`,
  ],
  'satisfies, in double quotes': [
    'docusaurus.config.ts',
    `import type { Config } from "@docusaurus/types"«
import withCurl from "remark-curl/docusaurus"»
export default «withCurl(»{ title: "A" } satisfies Config«)»
`,
  ],
  'an async function': [
    'docusaurus.config.mjs',
    `«import withCurl from 'remark-curl/docusaurus';

»export default «withCurl(»async function createConfig() {
  return { title: 'A' };
}«);»
const late = 1;
`,
  ],
  'a function whose name is used again': [
    'docusaurus.config.mjs',
    `«import withCurl from 'remark-curl/docusaurus'

»export default «withCurl(createConfig)

»async function createConfig() {
  return { title: 'A' }
}
export const preview = () => createConfig()
`,
  ],
  'Astro with a list that a later line adds to': [
    'astro.config.js',
    `import { defineConfig } from 'astro/config'«
import remarkCurl from 'remark-curl/astro'»
const config = { integrations: [«remarkCurl()»] }
if (CI) config.integrations.push(sitemap())
config.site = 'https://example.com'
export default defineConfig(config)
`,
  ],
  'CommonJS with requires': [
    'docusaurus.config.js',
    `const dark = require('prism-react-renderer').themes.dracula;«
const withCurl = require('remark-curl/docusaurus');»

module.exports = «withCurl(»async () => ({ title: 'A' })«)»;
const late = require('late');
`,
  ],
  'CommonJS with comments at the top': [
    'docusaurus.config.cjs',
    `'use strict'
// @ts-check
«const withCurl = require('remark-curl/docusaurus')

»/** @type {import('@docusaurus/types').Config} */
module.exports = «withCurl(»{}«)»
`,
  ],
  'VitePress in a subfolder, wrapped': [
    'docs/.vitepress/config.mts',
    `import { defineConfig } from 'vitepress'«
import withCurl from 'remark-curl/vitepress'»

export default «withCurl(»withMermaid(defineConfig({}))«)»
`,
  ],
  'VitePress with a config folder, and the name taken': [
    'docs/.vitepress/config/index.ts',
    `import { withCurl } from './mine'«
import withCurlTabs from 'remark-curl/vitepress'»
export default «withCurlTabs(»withCurl({})«)»
`,
  ],
  'Next.js': [
    'next.config.ts',
    `import createMDX from '@next/mdx'«
import withCurl from 'remark-curl/next'»
// experimental: { mdxRs: true }
export default «withCurl(»createMDX({})({})«)»
`,
  ],
  'Nextra in a monorepo': [
    'apps/docs/next.config.js',
    `const withNextra = require('nextra').default({})«
const withCurl = require('remark-curl/nextra')»
module.exports = «withCurl(»withAnalyzer(withNextra())«)»
`,
  ],
  'the Starlight starter': [
    'astro.config.mjs',
    `// @ts-check
import { defineConfig } from 'astro/config';
import starlight from '@astrojs/starlight';«
import remarkCurl from 'remark-curl/astro';»

export default defineConfig({
\tintegrations: [
\t\tstarlight({
\t\t\ttitle: 'A',
\t\t}),«
\t\tremarkCurl(),»
\t],
});
`,
  ],
  'the empty Astro starter': [
    'astro.config.mjs',
    `import { defineConfig } from 'astro/config';«
import remarkCurl from 'remark-curl/astro';»
export default defineConfig({« integrations: [remarkCurl()] »});
`,
  ],
  'Astro without integrations, and without a last comma': [
    'astro.config.ts',
    `import { defineConfig } from 'astro/config'«
import remarkCurl from 'remark-curl/astro'»
export default defineConfig({
    site: 'https://example.com'«,» // ours, for now«
    integrations: [remarkCurl()]»
})
`,
  ],
  'Astro with constants': [
    'astro.config.ts',
    `import mdx from '@astrojs/mdx'«
import remarkCurl from 'remark-curl/astro'»
const integrations = [mdx(), ...others«, remarkCurl()»]
const config = { ...base, integrations } satisfies AstroUserConfig
export default config
`,
  ],
  'Fumadocs with only a comment in its config': [
    'source.config.ts',
    `import { defineConfig } from 'fumadocs-mdx/config';«
import remarkCurl from 'remark-curl/fumadocs';»

export default defineConfig({
  // Options«
  plugins: [remarkCurl()],»
});
`,
  ],
  'Fumadocs without a default export': [
    'source.config.ts',
    `import { defineDocs } from 'fumadocs-mdx/config'«
import { defineConfig } from 'fumadocs-mdx/config'
import remarkCurl from 'remark-curl/fumadocs'»

export const docs = defineDocs({ dir: 'content' })
«
export default defineConfig({
  plugins: [remarkCurl()],
})
»`,
  ],
}

const forms = {
  LF: (text) => text,
  'CRLF and a BOM': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
}

describe.each(Object.keys(forms))('saved with %s', (form) => {
  test.each(Object.keys(cases))('%s', async (name) => {
    const [file, marked] = cases[name]
    const { cli, read } = project({ [file]: forms[form](marked.replace(/«[^»]*»/g, '')) })
    const expected = forms[form](marked.replace(/[«»]/g, ''))
    expect((await cli('init')).code).toBe(0)
    expect(read(file)).toBe(expected)
    expect((await cli('init')).stdout).toContain('Nothing to change.')
    expect(read(file)).toBe(expected)
  })
})

test('the Fumadocs starter, which has no source.config.ts, gets one', async () => {
  const manifest = '{ "dependencies": { "fumadocs-mdx": "latest" } }'
  const { cli, read } = project({ 'package.json': manifest, 'next.config.mjs': '' })
  await cli('init')
  expect(read('source.config.ts')).toBe(`import { defineConfig } from 'fumadocs-mdx/config';
import remarkCurl from 'remark-curl/fumadocs';

export default defineConfig({
  plugins: [remarkCurl()],
});
`)
})

test.each([
  ['astro.config.js', 'export default defineConfig({ ...base })', 'not a list written in'],
  ['astro.config.js', 'export default { integrations: all() }', 'not a list written in'],
  ['astro.config.js', 'export default merge(base, {})', 'not an object written in'],
  ['astro.config.js', 'export default { integrations: [mdx({ remarkPlugins })] }', 'to `markdown`'],
  ...[
    'c.integrations = []',
    'Object.assign(c, b)',
    'c["integrations"] = []',
    'c.integrations.pop()',
  ].map((line) => [
    'astro.config.js',
    `const c = { integrations: [] }; ${line}; export default c`,
    'may replace',
  ]),
  [
    'astro.config.js',
    'const i = []; i.length = 0; export default { integrations: i }',
    'may replace',
  ],
  ['astro.config.js', 'export default { integrations: [], [key]: [] }', 'not a list written in'],
  ['docusaurus.config.js', 'const c = {}; export default c; c.presets = []', 'after the export'],
  ['docusaurus.config.js', 'const a = {}; export { a as default }', 'no single, plain'],
  ['docusaurus.config.js', 'module.exports = {}; module.exports.a = 1', 'no single, plain'],
  ['docusaurus.config.js', 'export default {', 'does not parse'],
  ['docusaurus.config.js', "module.exports = { a: [require('remark-curl')] }", 'run twice'],
  ['next.config.js', "import '@next/mdx'; export default { mdxRs: true }", 'mdxRs'],
])('%s with %s stays, and the lines are printed', async (file, text, reason) => {
  const { cli, read } = project({ [file]: text })
  const { code, stdout } = await cli('init')
  expect([code, read(file)]).toEqual([0, text])
  expect(stdout).toContain(reason)
  const load = text.startsWith('module.') ? 'const \\w+ = require\\(' : 'import \\w+ from '
  expect(stdout).toMatch(new RegExp(`^  ${load}'remark-curl/\\w+'`, 'm'))
})

test('a host that is too old stays as it is', async () => {
  const config = "import nextra from 'nextra'\nexport default nextra({})({})"
  const manifest = '{ "dependencies": { "nextra": "^2.13.0" } }'
  const { cli, read } = project({ 'package.json': manifest, 'next.config.mjs': config })
  expect((await cli('init')).stdout).toContain('needs nextra 4 or later')
  expect(read('next.config.mjs')).toBe(config)
})

test.each([
  ['docusaurus.config.ts', 'docusaurus.config.js'],
  ['astro.config.mjs', 'astro.config.js'],
  ['.vitepress/config.ts', '.vitepress/config.mjs'],
  ['.vitepress/config.js', '.vitepress/config/index.ts'],
])('it edits %s, which the host reads instead of %s', async (used, unused) => {
  const config = 'export default {}'
  const { cli, read } = project({ [used]: config, [unused]: config })
  await cli('init')
  expect([read(used), read(unused)]).toEqual([expect.stringContaining('remark-curl/'), config])
})
