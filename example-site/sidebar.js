import { readdirSync } from 'node:fs'

const MANUAL = new URL('src/content/docs/', import.meta.url)

/** The pages of a folder: first the named ones in that order, then the rest by name. */
function inFolder(folder, ...first) {
  const pages = readdirSync(new URL(folder, MANUAL))
    .filter((name) => /\.mdx?$/.test(name))
    .map((name) => name.replace(/\.mdx?$/, ''))
  return [...new Set([...first, ...pages.sort()])].map((page) => `${folder}/${page}`)
}

const generated = (directory) => [{ autogenerate: { directory } }]

export const sidebar = [
  {
    label: 'Start here',
    items: ['getting-started', { label: 'Playground', link: '/playground/' }, 'upgrading'],
  },
  { label: 'Guides', items: inFolder('guides', 'existing-docs', 'ci', 'editor', 'openapi') },
  { label: 'Hosts', collapsed: true, items: generated('hosts') },
  { label: 'Languages', collapsed: true, items: generated('languages') },
  { label: 'Demo: the Lantern API', collapsed: true, items: generated('demo') },
  {
    label: 'Reference',
    items: [
      ...inFolder('reference', 'options', 'fence-options', 'cli', 'core', 'inspect', 'targets'),
      { label: 'Rules', collapsed: true, items: generated('reference/rules') },
    ],
  },
  { label: 'Project', items: ['contributing'] },
]
