import { mkdirSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import * as prettier from 'prettier'
import { describe, expect, test } from 'vitest'
import { block, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const CONFIG = 'remark-curl.config.json'
const BASELINE = 'remark-curl.baseline.json'

const hostConfigs = {
  '.vitepress/config.mts': `import { defineConfig } from 'vitepress'
    import { withMermaid } from 'vitepress-plugin-mermaid'
    export default withMermaid(defineConfig({
      title: 'Pets', themeConfig: { nav: [] } }))`,
  'docusaurus.config.js': `const title = 'Pets'
    module.exports = {
      title, url: 'https://example.com' }`,
  'docusaurus.config.ts': `import type { Config } from '@docusaurus/types'
    export default {
      title: 'Pets' } satisfies Config`,
  'docusaurus.config.mjs': `export default async function createConfig() { return { title: 'Pets' } }`,
  'next.config.mjs': `import nextra from 'nextra'
    const config = {}
    export default nextra({ defaultShowCopyCode: true, search: false })(config)`,
  'astro.config.mjs': `import { defineConfig } from 'astro/config'
    export default defineConfig({
      integrations: [mdx(), sitemap(), react(), tailwind(), partytown(), icon()] })`,
  'source.config.ts': undefined,
}

const styles = {
  '.prettierrc': '{ "printWidth": 120, "trailingComma": "es5" }',
  '.prettierrc.yaml': 'useTabs: true\nsemi: false\nsingleQuote: true\ntrailingComma: none\n',
  'prettier.config.cjs': "module.exports = { tabWidth: 4, endOfLine: 'crlf' }",
  '.editorconfig': 'root = true\n[*]\nindent_size = 4\n[*.py]\nindent_size = 8\n',
}

async function formatted({ path }, name, text) {
  const options = await prettier.resolveConfig(path(name), { editorconfig: true })
  return prettier.format(text, { ...options, filepath: path(name) })
}

async function siteWith(files, configName) {
  const manifest = { devDependencies: { prettier: '3', 'fumadocs-mdx': '15' } }
  if (hostConfigs[configName]) delete manifest.devDependencies['fumadocs-mdx']
  const site = project({
    ...files,
    ...(!hostConfigs[configName] && { 'vite.config.js': '' }),
    'package.json': JSON.stringify(manifest),
    'docs/a.md': warningPage,
    'docs/b.md': warningPage + errorPage + block(`curl ${URL_OF_PETS}`, 'bash'),
  })
  const text = hostConfigs[configName]
  if (text) site.write(configName, await formatted(site, configName, text))
  return site
}

async function expectFormatted(site, ...names) {
  for (const name of names)
    expect(site.read(name)).toBe(await formatted(site, name, site.read(name)))
}

function installPrettier({ path }) {
  mkdirSync(path('node_modules'))
  symlinkSync(resolve('node_modules/prettier'), path('node_modules/prettier'))
}

describe.each(Object.keys(styles))('with %s, and before Prettier is installed', (style) => {
  test.each(Object.keys(hostConfigs))('%s and the new files pass it', async (name) => {
    const site = await siteWith({ [style]: styles[style] }, name)
    await site.cli('init')
    expect(site.read(name)).toContain('remark-curl/')
    await expectFormatted(site, name, CONFIG, BASELINE)
    site.write('docs/c.md', warningPage)
    await site.cli('check --update-baseline')
    await expectFormatted(site, BASELINE)
  })
})

test('a config inside a call keeps its indentation', async () => {
  const name = '.vitepress/config.mts'
  const site = await siteWith({}, name)
  const before = site.read(name)
  await site.cli('init')
  const body = before.slice(before.indexOf('withMermaid(')).trim()
  expect(site.read(name)).toContain(`const config = ${body}\n\nexport default withCurl(config);\n`)
})

describe('an installed Prettier', () => {
  const overrides = { overrides: [{ files: '*.config.json', options: { printWidth: 20 } }] }

  test('has the last word', async () => {
    const site = await siteWith({ '.prettierrc': JSON.stringify(overrides) }, 'astro.config.mjs')
    installPrettier(site)
    await site.cli('init')
    await expectFormatted(site, CONFIG, 'astro.config.mjs')
  })

  test('does not reformat a file that was not in its form', async () => {
    const site = await siteWith({}, 'docusaurus.config.js')
    installPrettier(site)
    site.write('docusaurus.config.js', "export default {title:   'A'}\n")
    await site.cli('init')
    expect(site.read('docusaurus.config.js')).toContain("withCurl({title:   'A'})")
  })
})

test.each([
  ['{\n  "rules": { "a": 1 } // Ours\n}\n', '{\n  "rules": { "a": 1 }, // Ours\n  +,\n  +\n}\n'],
  ['{\n\t"rules": { "a": 1 },\n}', '{\n\t"rules": { "a": 1 },\n\t+,\n\t+,\n}'],
  ['{ "rules": { "a": 1 } }', '{ "rules": { "a": 1 }, +, + }'],
  ['{}', '{\n  +,\n  +\n}'],
])('the config file %j only gains members', async (before, after) => {
  const real = (text) => text.replace('"a": 1', '"insecure-tls": "off"')
  const { cli, read } = project({ [CONFIG]: real(before), 'a.md': warningPage })
  await cli('init')
  expect(read(CONFIG).replace(/"\$schema": ".*?"|"languages": \["curl"\]/g, '+')).toBe(real(after))
})

test.each([
  [{ 'pnpm-lock.yaml': '' }, '`pnpm add -D remark-curl`.', 'pnpm exec'],
  [{ 'pnpm-workspace.yaml': 'packages:\n  - a' }, '`pnpm add -D -w remark-curl`.', 'pnpm exec'],
  [{ 'bun.lock': '' }, '`bun add -D remark-curl`.', 'bunx'],
  [{ 'package.json': '{ "packageManager": "yarn@4.1.0" }' }, '`yarn add -D remark-curl`.', 'yarn'],
  [{ 'yarn.lock': '', 'docs/package.json': '{}' }, '`yarn add -D remark-curl` in docs.', 'npx'],
  [{}, '`npm install --save-dev remark-curl`.', 'npx'],
])('with %j it says to run %s', async (files, install, runner) => {
  const { cli, read } = project({
    'package.json': '{}',
    'docs/.vitepress/config.ts': 'export default {}',
    'docs/a.md': warningPage,
    ...files,
  })
  const { stdout } = await cli('init')
  expect(stdout).toContain(`run ${install}`)
  expect(stdout).toContain(`\`${runner} remark-curl check --no-baseline`)
  const folder = 'docs/package.json' in files ? './docs' : '.'
  expect(JSON.parse(read(CONFIG)).$schema).toBe(
    `${folder}/node_modules/remark-curl/dist/schema.json`,
  )
})

test.each([
  ['Starlight', "import starlight from '@astrojs/starlight'\n"],
  ['Astro', ''],
])('it calls %s by its name', async (name, line) => {
  const { cli } = project({ 'astro.config.mjs': `${line}export default {}` })
  expect((await cli('init')).stdout).toContain(`Found ${name} (astro.config.mjs).`)
})
