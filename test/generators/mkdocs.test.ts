import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { block } from '../cli/project.js'
import { installedPath } from '../support/installed.js'
import { lacks } from '../support/runtimes.js'
import { all, proseOf, textsOf } from './html.js'
import { fence, LABELS, layouts, testLayouts } from './pages.js'
import { builtSite } from './site.js'

const mkdocs = { name: 'MkDocs', installed: () => existsSync(installedPath('mkdocs', 'material')) }

const manual = readFileSync('example-site/src/content/docs/hosts/without-a-plugin.md', 'utf8')
const config = /^```yaml title="mkdocs.yml"\n([^`]*)/m.exec(manual)[1]

const ownLayouts = {
  ...layouts,
  admonition: `!!! note\n${fence('curl', '    ')}\nAfter\n`,
  'in-html': `<details markdown>\n<summary>Before</summary>\n\n${fence()}\n</details>\n`,
  'nested-list': `- Before\n\n    - More\n\n${fence('curl', '      ')}\nAfter\n`,
  'attribute-list': `Before\n\n${fence('{ .curl .copy #pets }')}`,
}
const own = '=== "Cloud"\n\n    A\n\n=== "Local"\n\n    B\n'
const response = block('{\n\n}', 'json').replace(/^(?=.)/gm, '   ')

describe.skipIf(lacks(mkdocs))('MkDocs Material, set up as in the manual', () => {
  const built = builtSite({
    format: 'mkdocs',
    pages: {
      ...ownLayouts,
      neighbours: `${own}\n${fence()}\n${fence()}\n${own}`,
      options: `${fence('curl Create a pet {2} showLineNumbers')}`,
      'two-in-item': `1. One\n${fence('curl', '   ')}   Or\n${fence('curl', '   ')}${response}2. Two\n`,
      'no-tabs': `${fence('curl no-tabs ignore=insecure-tls')}\nAfter\n`,
    },
    files: { 'mkdocs.yml': config.replace('build/docs', 'content') },
    command: ['python3', '-m', 'mkdocs', 'build', '--strict'],
    env: { PYTHONPATH: installedPath('mkdocs') },
  })

  testLayouts(built, { label: 'label', panel: '.tabbed-block' }, ownLayouts)

  test('groups stay apart from the ones above and below', () => {
    const groups = all(built('neighbours'), '.tabbed-set').map((set) => textsOf(set, 'label'))
    expect(groups).toEqual([['Cloud', 'Local'], LABELS, LABELS, ['Cloud', 'Local']])
  })

  test('a title, a line mark and line numbers show', () => {
    const [panel] = all(built('options'), '.tabbed-block')
    expect(textsOf(panel, '.filename')[0]).toBe('Create a pet')
    expect(textsOf(panel, '.hll')).toEqual([expect.stringContaining('Accept')])
    expect(textsOf(panel, '.linenos')).toEqual(['1\n2\n3'])
  })

  test('a tight item keeps two groups and the block after them', () => {
    const [first, second] = all(built('two-in-item'), 'li')
    expect(all(first, '.tabbed-set').map((set) => all(set, 'pre').length)).toEqual([3, 3])
    expect([textsOf(first, 'pre').at(-1), proseOf(second).trim()]).toEqual(['{\n\n}', 'Two'])
  })

  test('a block that keeps our options is still a block', () => {
    expect(all(built('no-tabs'), 'pre')).toHaveLength(1)
  })
})
