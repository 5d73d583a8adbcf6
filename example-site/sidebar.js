import { readdirSync } from 'node:fs'

const MANUAL = new URL('src/content/docs/', import.meta.url)

const inFolder = (folder, ...pages) => pages.map((page) => `${folder}/${page}`)
const collapsed = (label, directory) => ({
  label,
  collapsed: true,
  items: [{ autogenerate: { directory } }],
})

const start = ['getting-started', 'guides/existing-docs']
const tabs = [
  { label: 'All targets', slug: 'reference/targets' },
  ...inFolder(
    'guides',
    'same-request',
    'reader-values',
    'shell-fences',
    'tab-groups',
    'transfer-options',
  ),
]
const lint = inFolder('guides', 'fixes', 'disable-a-rule', 'openapi', 'ci', 'editor')
const test = ['guides/testing', { label: 'Config and flags', slug: 'reference/test' }]
const reference = inFolder('reference', 'options', 'fence-options', 'cli', 'core', 'inspect')
const placed = [start, tabs, lint, test, reference].flat().map((item) => item.slug ?? item)

/** So that a new page is never missing. */
function othersIn(folder) {
  return readdirSync(new URL(folder, MANUAL))
    .filter((name) => /\.mdx?$/.test(name))
    .map((name) => `${folder}/${name.replace(/\.mdx?$/, '')}`)
    .filter((slug) => !placed.includes(slug))
    .sort()
}

export const sidebar = [
  {
    label: 'Start here',
    items: [
      ...start,
      collapsed('Hosts', 'hosts'),
      { label: 'Playground', link: '/playground/' },
      collapsed('Demo: the Lantern API', 'demo'),
      'upgrading',
    ],
  },
  { label: 'Tabs', items: [collapsed('Languages', 'languages'), ...tabs, ...othersIn('guides')] },
  { label: 'Lint', items: [collapsed('Rules', 'reference/rules'), ...lint] },
  { label: 'Test', items: test },
  { label: 'Reference', items: [...reference, ...othersIn('reference')] },
  { label: 'Project', items: ['contributing'] },
]
