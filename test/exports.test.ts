import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

// Whatever is listed here has to keep working in every later release.
const exported = {
  index: ['default', 'defineTarget'],
  core: ['convert', 'convertAll', 'defineTarget', 'formatInspection', 'inspect', 'lint'],
  browser: ['default', 'defineTarget'],
  lite: ['createConverter', 'defineTarget', 'formatInspection', 'inspect'],
  minimal: ['createConverter'],
  openapi: ['createApi'],
  lint: ['default'],
  'client/index': ['setValues'],
  'client/values/react': ['CurlValues'],
  'hosts/astro': ['default'],
  'hosts/docusaurus': ['default'],
  'hosts/next': ['default'],
  'hosts/nextra': ['default'],
  'hosts/fumadocs': ['default'],
  'hosts/vitepress': ['default'],
}

test.each(Object.entries(exported))('%s exports only its public names', async (entry, names) => {
  const module = await import(/* @vite-ignore */ `../src/${entry}.ts`)
  expect(Object.keys(module).sort()).toEqual(names)
})

test('the package has only its public entry points', () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
  expect(Object.keys(exports).join(' ')).toBe(
    '. ./core ./lite ./minimal ./targets/* ./openapi ./lint ./astro ./docusaurus ./next ./nextra ./fumadocs ./vitepress ./nextra/tabs ./docusaurus/tabs ./fumadocs/tabs ./client ./react ./values ./values/react ./style.css ./schema.json ./package.json',
  )
})
