import { expect, test } from 'vitest'
import docusaurus from '../../src/hosts/docusaurus.js'
import next from '../../src/hosts/next.js'
import nextra from '../../src/hosts/nextra.js'
import vitepress from '../../src/hosts/vitepress.js'

test.each(Object.entries({ docusaurus, next, nextra, vitepress }))(
  '%s says how it is used when taken for a remark plugin',
  (_, withCurl) => {
    expect(() => withCurl(undefined)).toThrow('export default withCurl(')
  },
)

test('Docusaurus says how it is used when listed in `plugins`', () => {
  expect(() => docusaurus({ baseUrl: '/', siteDir: '/site' })).toThrow('export default withCurl(')
})

test("Docusaurus keeps the site's Prism languages, each after what it builds on", () => {
  const prism = { defaultLanguage: 'toml', additionalLanguages: ['scala', 'php', 'json5'] }
  const { themeConfig } = docusaurus({ baseUrl: '/', presets: ['classic'], themeConfig: { prism } })
  const languages = themeConfig.prism.additionalLanguages
  const inOrder = ['markup-templating', 'php', 'java', 'scala', 'json5', 'http']
  expect(languages.filter((name) => inOrder.includes(name))).toEqual(inOrder)
  expect(themeConfig.prism.defaultLanguage).toBe('toml')
})

test("Docusaurus keeps the site's plugins, and reaches every content plugin", () => {
  const theirs = () => {}
  const config = docusaurus({
    baseUrl: '/',
    presets: [
      [
        '@docusaurus/preset-classic',
        { docs: { beforeDefaultRemarkPlugins: [theirs] }, blog: false },
      ],
    ],
    plugins: [['@docusaurus/plugin-content-docs', { id: 'api' }], 'other', null],
  })
  const ours = expect.any(Function)
  expect(config.presets[0][1]).toEqual({
    docs: { beforeDefaultRemarkPlugins: [theirs, ours] },
    blog: false,
    pages: { beforeDefaultRemarkPlugins: [ours] },
  })
  expect(config.plugins.slice(0, 3)).toEqual([
    ['@docusaurus/plugin-content-docs', { id: 'api', beforeDefaultRemarkPlugins: [ours] }],
    'other',
    null,
  ])
})

test('a config in which no page would be checked is refused', () => {
  expect(() => docusaurus({ baseUrl: '/', presets: ['custom'] })).toThrow(
    'no page would be checked',
  )
  const { webpack } = next({ webpack: (config) => config })
  expect(() => webpack({ module: { rules: [{ use: [{ loader: 'css' }] }] } })).toThrow(
    'no MDX loader',
  )
})

test.each([
  ['docusaurus', docusaurus, { baseUrl: '/', presets: ['classic'] }, 'plugins'],
  ['next', next, { webpack: (config) => config }, 'webpack'],
  ['nextra', nextra, { webpack: (config) => config }, 'webpack'],
  ['vitepress', vitepress, {}, 'markdown'],
])('%s takes a promise of a config, and a function', async (_, withCurl, config, changed) => {
  const make = (title) => ({ ...config, title })
  const results = await Promise.all([
    withCurl(Promise.resolve(make('Pets'))),
    withCurl(make)('Pets'),
    withCurl(async (title) => make(title))('Pets'),
  ])
  for (const result of results) {
    expect(result.title).toBe('Pets')
    expect(result[changed]).not.toBe(config[changed])
  }
})
