// Bundles each entry point, because Node loads a few large modules much faster than many small ones.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { buildCommonJs } from './build/commonjs.js'
import { evaluate } from './build/evaluate.js'
import { writeRulePages } from './build/rule-pages.js'
import { targetEntries, targetModules } from './build/targets.js'
import { buildTypes } from './build/types.js'

const { exports, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const esm = { outdir: 'dist', bundle: true, format: 'esm', target: 'es2023' }

rmSync('dist', { recursive: true, force: true })

// The plugin, the hosts and the CLI.
await build({
  ...esm,
  splitting: true,
  platform: 'neutral',
  minifyWhitespace: true,
  lineLimit: 200,
  packages: 'external',
  entryPoints: {
    index: 'src/index.ts',
    lint: 'src/lint.ts',
    cli: 'src/cli/main.ts',
    astro: 'src/hosts/astro.ts',
    docusaurus: 'src/hosts/docusaurus.ts',
    next: 'src/hosts/next.ts',
    nextra: 'src/hosts/nextra.ts',
    fumadocs: 'src/hosts/fumadocs.ts',
    vitepress: 'src/hosts/vitepress.ts',
    'next/add-plugin': 'src/hosts/next/add-plugin.ts',
  },
  external: ['node:*'],
})
await build({
  entryPoints: {
    'config-loader': 'src/hosts/shared/config-loader.cts',
    'load-targets': 'src/load-targets.cts',
    'next/loader': 'src/hosts/next/loader.cts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  target: 'node20',
})

// What runs anywhere holds its two parsers, which more than halves the time to import it.
const PARSERS = ['unbash', 'jsonc-parser']
const licences = PARSERS.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry))
  return `Includes ${name}.\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`
})
writeFileSync('dist/licences.md', licences.join('\n'))
const portable = {
  ...esm,
  minify: true,
  external: Object.keys(dependencies).filter((name) => !PARSERS.includes(name)),
}
// Each of these is one file, which is the quickest to start.
const oneFile = { ...portable, banner: { js: `/*! ${licences.join('\n')}*/` }, lineLimit: 200 }
await build({
  ...oneFile,
  entryPoints: ['src/core.ts', 'src/core.node.ts'],
  external: ['./load-targets.cjs'],
})
await build({
  ...oneFile,
  entryPoints: { 'all-targets': 'src/targets/index.ts' },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
})
// These share their modules, so that a bundle of some of them holds nothing twice.
await build({
  ...portable,
  entryPoints: {
    lite: 'src/lite.ts',
    minimal: 'src/minimal.ts',
    openapi: 'src/openapi.ts',
    browser: 'src/browser.ts',
    ...targetEntries,
  },
  splitting: true,
  chunkNames: 'shared/[hash]',
  plugins: [targetModules],
})

// What runs in the reader's browser stands alone: a shared chunk would lose 'use client'.
const clients = {
  client: 'src/client/index.ts',
  values: 'src/client/values/element.ts',
  'values-react': 'src/client/values/react.ts',
  react: 'src/client/react.ts',
  'nextra-tabs': 'src/client/nextra.ts',
  'docusaurus-tabs': 'src/client/docusaurus.ts',
  'fumadocs-tabs': 'src/client/fumadocs.ts',
}
const forReaders = { ...esm, minify: true, target: 'es2022', packages: 'external' }
await build({
  ...forReaders,
  entryPoints: {
    ...clients,
    // The client without `setValues`, for the hosts that add it themselves.
    tabs: 'src/client/element.ts',
    'vitepress-values': 'src/client/values/vitepress.ts',
    'vitepress-client': 'src/client/vitepress.ts',
    style: 'src/client/style.css',
  },
})
await build({ ...forReaders, entryPoints: clients, format: 'cjs', outExtension: { '.js': '.cjs' } })

const { configSchema } = await evaluate(`export * from './schema.js'`, 'src/config')
writeFileSync('dist/schema.json', `${JSON.stringify(configSchema(), undefined, 2)}\n`)

await writeRulePages()
buildTypes(exports)
buildCommonJs(exports, [
  './dist/style.css',
  ...Object.keys(clients).map((name) => `./dist/${name}.cjs`),
])
