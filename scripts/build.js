// Bundles each entry point, because Node loads a few large modules much faster than many small ones.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { buildCommonJs } from './build/commonjs.js'
import {
  buildLazy,
  evaluate,
  LOADER,
  substitute,
  withoutBareImports,
  writeLoader,
} from './build/lazy.js'
import { writeRulePages } from './build/rule-pages.js'
import {
  emptyRegistry,
  lazyRegistry,
  sharedRegistry,
  targetEntries,
  targetIds,
} from './build/targets.js'
import { buildTypes } from './build/types.js'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const esm = { outdir: 'dist', bundle: true, format: 'esm', target: 'es2023' }
const minified = { ...esm, minify: true, lineLimit: 200 }
const forNode = { ...esm, splitting: true, platform: 'neutral', packages: 'external' }

const SPECS = 'src/config/openapi.ts'
const lazySpecs = substitute(
  SPECS,
  `import load from '${LOADER}'
  import { OptionError } from '../pipeline/options.js'
  export function loadSpecs(...args) {
    try {
      return load.specs().loadSpecs(...args)
    } catch (error) {
      // The module has a copy of the class.
      throw error.name === 'OptionError' ? new OptionError(error.message) : error
    }
  }`,
)

rmSync('dist', { recursive: true, force: true })

// The plugin, the hosts and the CLI.
await build({
  ...forNode,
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
  external: ['node:*', LOADER],
  plugins: [lazyRegistry, lazySpecs],
})
await build({
  entryPoints: {
    'config-loader': 'src/hosts/build/config-loader.cts',
    'next/loader': 'src/hosts/next/loader.cts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  target: 'node20',
})

// What they load on demand. The targets hold jsonc-parser, since no bundler can follow its UMD.
await buildLazy({ ...forNode, ...targetEntries, packages: 'bundle', mainFields: ['module'] })
await buildLazy({
  ...forNode,
  entryPoints: { specs: SPECS },
  external: ['node:*'],
  define: { 'import.meta.url': '__filename' },
  plugins: [emptyRegistry],
})
await writeRulePages()
writeLoader([...targetIds, 'specs'])

// The core is one file with its two parsers inside, which more than halves the time to import it.
const licences = ['unbash', 'jsonc-parser'].map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry))
  return `/*! Includes ${name}.\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}*/`
})
const buildCore = (entryPoints, ...plugins) =>
  build({
    ...minified,
    entryPoints,
    banner: { js: licences.join('\n') },
    external: [LOADER],
    plugins: plugins,
  })
await buildCore({ core: 'src/core.ts' })
await buildCore({ 'core.node': 'src/core.ts' }, lazyRegistry)
await buildCore({ lite: 'src/lite.ts', openapi: 'src/openapi.ts' }, emptyRegistry)

// For browsers and edge runtimes: each target alone, and the plugin without a disk.
const targets = await build({
  ...minified,
  ...targetEntries,
  write: false,
  lineLimit: 0,
  outdir: 'dist/targets',
  splitting: true,
  chunkNames: 'chunks/[hash]',
})
mkdirSync('dist/targets/chunks', { recursive: true })
for (const { path, text } of targets.outputFiles) writeFileSync(path, withoutBareImports(text))
await build({
  ...minified,
  entryPoints: { browser: 'src/browser.ts' },
  packages: 'external',
  external: targetIds.map((id) => `./targets/${id}.js`),
  plugins: [sharedRegistry],
})

// What runs in the reader's browser stands alone: a shared chunk would lose 'use client'.
const clients = {
  client: 'src/client/element.ts',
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
    'vitepress-client': 'src/client/vitepress.ts',
    style: 'src/client/style.css',
  },
})
await build({ ...forReaders, entryPoints: clients, format: 'cjs', outExtension: { '.js': '.cjs' } })

const { configSchema } = await evaluate(`export * from './schema.js'`, 'src/config')
writeFileSync('dist/schema.json', `${JSON.stringify(configSchema(), undefined, 2)}\n`)

buildTypes(exports)
buildCommonJs(exports, [
  './dist/style.css',
  ...Object.keys(clients).map((name) => `./dist/${name}.cjs`),
])
