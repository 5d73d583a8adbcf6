// The manual's examples for Markdown at run time, bundled from the packed package.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createContext, runInContext } from 'node:vm'
import { type BuildOptions, build } from 'esbuild'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { findChromium, launchChromium, newVisit, readClipboard } from '../browser/chromium.js'
import { serve } from '../browser/server.js'
import { projectWithPackage } from '../sites/pack.js'
import { Reader } from '../sites/reader.js'
import { ownTabs } from '../sites/sites.js'
import { sharedPage } from '../sites/workspace.js'
import { lacks } from '../support/runtimes.js'

const EXAMPLES = 'fixtures/sites/run-time'
const source = JSON.stringify(sharedPage)
const scratch = mkdtempSync(join(tmpdir(), 'remark-curl-run-time-'))
let project: string

beforeAll(() => {
  project = projectWithPackage(scratch)
  cpSync(EXAMPLES, project, { recursive: true })
})
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

function bundle(contents: string, options: BuildOptions) {
  const stdin = { contents, resolveDir: project, loader: 'tsx' as const }
  return build({ stdin, bundle: true, format: 'esm', jsx: 'automatic', ...options })
}

test.each(readdirSync(EXAMPLES))('the manual shows %s', (name) => {
  const manual = readFileSync('example-site/src/content/docs/hosts/run-time.md', 'utf8')
  expect(manual).toContain(readFileSync(join(EXAMPLES, name), 'utf8'))
})

test('the examples hold in a strict project', () => {
  const flags = '--strict --noEmit --skipLibCheck --jsx react-jsx --module preserve'.split(' ')
  // MDX's types look for JSX among the globals, where React 19 does not put it.
  const jsx = `import type { JSX as ReactJsx } from 'react'
    declare global {
      namespace JSX {
        type Element = ReactJsx.Element
        type ElementClass = ReactJsx.ElementClass
        type IntrinsicElements = ReactJsx.IntrinsicElements
      }
    }`
  writeFileSync(join(project, 'jsx.d.ts'), jsx)
  const files = [...readdirSync(EXAMPLES), 'jsx.d.ts']
  const tsc = spawnSync(resolve('node_modules/.bin/tsc'), [...flags, ...files], { cwd: project })
  expect({ status: tsc.status, output: String(tsc.stdout) }).toEqual({ status: 0, output: '' })
})

test.each(['workerd', 'edge-light'])('the plugin runs without Node as %s', async (condition) => {
  const { outputFiles } = await bundle(
    `import remarkCurl from 'remark-curl'
    import { remark } from 'remark'
    globalThis.result = String(remark().use(remarkCurl).processSync(${source}))`,
    { conditions: [condition, 'worker'], format: 'iife', write: false },
  )
  const context = createContext({ URL, URLSearchParams, TextEncoder, TextDecoder, atob, btoa })
  runInContext(outputFiles?.[0].text ?? '', context)
  expect(context.result).toContain(':::tab[Python]')
})

const chromium = { name: 'Chromium', installed: () => Boolean(findChromium()) }

describe.skipIf(lacks(chromium))('in Chromium', () => {
  let browser: Browser
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())

  async function clickThrough(script: string, html = ''): Promise<Reader> {
    const outdir = mkdtempSync(join(scratch, 'site-'))
    await bundle(
      `import { createRoot, hydrateRoot } from 'react-dom/client'
      const main = document.querySelector('main')
      ${script}`,
      { outdir, define: { 'process.env.NODE_ENV': '"development"' } },
    )
    writeFileSync(
      join(outdir, 'index.html'),
      `<!doctype html><link rel="stylesheet" href="stdin.css"><main>${html}</main>
      <script type="module" src="stdin.js"></script>`,
    )
    const server = await serve(outdir)
    const { page, errors } = await newVisit(browser)
    onTestFinished(async () => {
      await page.close()
      await server.close()
      expect(errors).toEqual([])
    })
    const reader = new Reader(page, ownTabs)
    await reader.open(`${server.origin}/?lang=axios`)
    await expect.poll(() => reader.selection()).toEqual(['axios', 'axios', 'curl', 'axios'])
    await reader.choose(1, 'Python')
    expect(await reader.selection()).toEqual(['Python', 'Python', 'Python', 'Python'])
    await reader.clickCopy(1)
    await expect.poll(() => readClipboard(page)).toContain('requests.get(')
    return reader
  }

  test('react-markdown gives tabs, which follow a change of the text', async () => {
    const reader = await clickThrough(`import { Page } from './react-markdown.tsx'
      const root = createRoot(main)
      window.show = (source) => root.render(<Page source={source} />)
      show(${source})`)
    const edited = sharedPage.replace('/v1/pets/1', '/v1/owners/2').replace(' -X ', ' --hedaer ')
    await reader.page.evaluate(`show(${JSON.stringify(edited)})`)
    await expect.poll(() => reader.selection()).toEqual(['Python', 'Python', 'Python'])
    await reader.clickCopy(1)
    await expect.poll(() => readClipboard(reader.page)).toContain('/v1/owners/2')
    expect(await reader.page.locator('pre:visible', { hasText: '--hedaer' }).count()).toBe(1)
  })

  test("MDX's evaluate gives tabs", async () => {
    await clickThrough(`import { render } from './evaluate.tsx'
      createRoot(main).render(await render(${source}))`)
  })

  test('next-mdx-remote gives tabs that hydrate', async () => {
    // The server renders the manual's example, and the browser the same text from serialize().
    const outfile = join(project, 'server/render.js')
    await bundle(
      `import { serialize } from 'next-mdx-remote/serialize'
      import { prerenderToNodeStream } from 'react-dom/static'
      import { text } from 'node:stream/consumers'
      import remarkCurl from 'remark-curl'
      import { Page } from './next-mdx-remote.tsx'
      export const html = await text((await prerenderToNodeStream(<Page source={${source}} />)).prelude)
      export const props = await serialize(${source}, { mdxOptions: { remarkPlugins: [remarkCurl] } })`,
      {
        outfile,
        platform: 'node',
        packages: 'external',
        alias: { 'remark-curl/style.css': 'react' },
      },
    )
    const { html, props } = await import(/* @vite-ignore */ pathToFileURL(outfile).href)
    expect(html).toContain('role="tablist"')
    await clickThrough(
      `import { MDXRemote } from 'next-mdx-remote'
      import { CurlTabs } from 'remark-curl/react'
      import 'remark-curl/style.css'
      const components = { 'remark-curl-tabs': CurlTabs }
      hydrateRoot(main, <MDXRemote {...${JSON.stringify(props)}} components={components} />)`,
      html,
    )
  })
})
