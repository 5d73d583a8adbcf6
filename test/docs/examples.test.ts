import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { buildSync } from 'esbuild'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { expect, onTestFinished, test } from 'vitest'
import { MANUAL } from '../../scripts/generate-docs/pages.js'
import { convertAll } from '../../src/core.js'

function titledBlocks(path: string): { title: string; value: string }[] {
  const { children } = unified()
    .use(remarkParse)
    .parse(readFileSync(join(MANUAL, path), 'utf8'))
  return children.flatMap((node) => {
    const title = node.type === 'code' && /title="(.+?)"/.exec(node.meta ?? '')?.[1]
    return title ? { title, value: node.value } : []
  })
}

/** Bundled, so that it runs against the source and needs no build. */
function run(file: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [file],
    alias: {
      'remark-curl/core': resolve('src/core.ts'),
      'remark-curl/openapi': resolve('src/openapi.ts'),
    },
    bundle: true,
    format: 'esm',
    write: false,
  })
  const input = outputFiles[0]?.text
  return execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' })
}

test.each([
  ['reference/core.md', 'convert.mjs'],
  ['reference/core.md', 'fix.mjs'],
  ['guides/custom-targets.md', 'try-it.mjs'],
  ['guides/custom-targets.md', 'try-operations.mjs'],
])('in %s, %s prints the output shown below it', (path, script) => {
  const folder = mkdtempSync(join(tmpdir(), 'example-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const blocks = titledBlocks(path)
  for (const { title, value } of blocks) writeFileSync(join(folder, title), value)
  const shown = blocks[blocks.findIndex(({ title }) => title === script) + 1]
  expect(shown).toEqual({ title: 'Output', value: run(join(folder, script)).trimEnd() })
})

test('the config in the guide to labels renames the tabs', () => {
  const [config] = titledBlocks('guides/custom-targets.md')
  const { tabs } = convertAll('curl https://api.example.com', JSON.parse(config?.value ?? ''))
  expect(tabs.map(({ label }) => label)).toEqual(['Shell', 'JavaScript', 'Python'])
})
