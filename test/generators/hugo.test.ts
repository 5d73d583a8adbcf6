import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { block, URL_OF_PETS } from '../cli/project.js'
import { installedCommand, installedPath } from '../support/installed.js'
import { defineRuntime, lacks } from '../support/runtimes.js'
import { all, proseOf, textsOf } from './html.js'
import { fence, layouts, testLayouts } from './pages.js'
import { builtSite } from './site.js'

const hugo = installedCommand('hugo')
const docsy = installedPath('docsy', 'node_modules/@docsy/theme/layouts/_shortcodes')
const runtimes = [
  defineRuntime('Hugo', hugo, 'version'),
  { name: 'Docsy', installed: () => existsSync(docsy) },
]

/** Docsy's own shortcodes. No package registry has Hextra's, so those are stand-ins. */
const shortcodes = { docsy, hextra: resolve('fixtures/generators/hextra') }

/** Both themes ask for the two `markup` settings. */
const config = (source) => ({
  publishDir: 'site',
  disableKinds: ['home', 'section', 'taxonomy', 'term', 'rss', 'sitemap'],
  markup: { goldmark: { renderer: { unsafe: true } }, highlight: { noClasses: false } },
  module: {
    mounts: [
      { source: 'layouts', target: 'layouts' },
      { source, target: 'layouts/_shortcodes' },
    ],
  },
})

const nested = {
  'in-markdown-shortcode': `{{% box %}}\nBefore\n\n${fence()}\nAfter\n{{% /box %}}\n`,
  'in-html-shortcode': `{{< panel >}}\nBefore\n\n${fence()}\nAfter\n{{< /panel >}}\n`,
}

describe.skipIf(lacks(...runtimes)).each(Object.keys(shortcodes))('Hugo with %s', (format) => {
  const ownLayouts = format === 'hextra' ? { ...layouts, ...nested } : layouts
  const built = builtSite({
    format,
    pages: {
      ...ownLayouts,
      options: fence('curl title="Create a pet" {2} showLineNumbers'),
      'hugo-options': fence('curl {filename="Create a pet", hl_lines=["2-2", 2], linenos=table}'),
      output: block(`$ curl ${URL_OF_PETS}\n[{"id": 1}]`),
    },
    files: {
      'hugo.json': JSON.stringify(config(shortcodes[format])),
      'layouts/page.html': '<article>{{ .Content }}</article>',
      'layouts/_shortcodes/box.html': '<section>\n\n{{ .Inner }}\n\n</section>',
      'layouts/_shortcodes/panel.html': '<section>{{ .Inner | markdownify }}</section>',
    },
    command: [hugo, 'build', '--panicOnWarning'],
  })

  testLayouts(built, { label: '[tab]', panel: '[tabpanel]' }, ownLayouts)

  test.each(['options', 'hugo-options'])('%s: the title, line mark and numbers show', (name) => {
    const [panel] = all(built(name), '[tabpanel]')
    expect(textsOf(built(name), 'strong')).toEqual(['Create a pet'])
    expect(textsOf(panel, '.hl').at(-1)).toContain('Accept')
    expect(textsOf(panel, '.lnt')).toEqual(['1', '2', '3'])
  })

  test('pasted output stands below the tabs', () => {
    expect(textsOf(built('output'), 'pre').at(-1)).toBe('[{"id": 1}]')
    expect(proseOf(built('output'))).toContain('Output')
  })
})
