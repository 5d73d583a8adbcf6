import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { targets } from '../../src/targets/index.js'
import { BUILT_SITE } from './build.js'
import { LIGHT_DESKTOP, useSite } from './visitor.js'

const visit = useSite()
const LANGUAGES = 'example-site/src/content/docs/languages'

test('a search finds its answer first', async () => {
  const answers = {
    'C#': '/languages/csharp/',
    Python: '/languages/python/',
    Java: '/languages/java/',
    Ruby: '/languages/ruby/',
    axios: '/languages/javascript/',
    'disable rule': '/guides/disable-a-rule/',
    'ignore rule': '/guides/disable-a-rule/',
    upgrade: '/upgrading/',
    'pre-commit': '/guides/ci/',
    Docusaurus: '/hosts/docusaurus/',
    'unquoted-url': '/reference/rules/unquoted-url/',
  }
  const page = await visit('/getting-started/')
  await page.getByRole('button', { name: 'Search' }).click()
  const found: Record<string, string | null> = {}
  for (const query of Object.keys(answers)) {
    await page.getByRole('textbox', { name: 'Search' }).fill(query)
    await page
      .locator('.pagefind-ui__message', { hasText: new RegExp(`results? for ${query}$`) })
      .waitFor()
    found[query] = await page
      .locator('.pagefind-ui__result')
      .first()
      .locator('a')
      .first()
      .getAttribute('href')
  }
  expect(found).toEqual(answers)
})

test('no table is cut off at 1280 px', async () => {
  const paths = readdirSync(BUILT_SITE, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('index.html'))
    .filter((path) => readFileSync(join(BUILT_SITE, path), 'utf8').includes('<table'))
    .map((path) => `/${path.replace(/index\.html$/, '')}`)
  expect(paths).toContain('/reference/targets/')
  const screen = { ...LIGHT_DESKTOP, viewport: { width: 1280, height: 800 } }
  const page = await visit('/reference/targets/', screen)
  // One document takes each page's content in turn, which is much faster than a visit to each.
  const cutOff = await page.evaluate(async (addresses) => {
    const found: string[] = []
    for (const address of addresses) {
      const html = await (await fetch(address)).text()
      const { documentElement, body } = new DOMParser().parseFromString(html, 'text/html')
      const hasToc = documentElement.hasAttribute('data-has-toc')
      document.documentElement.toggleAttribute('data-has-toc', hasToc)
      document.querySelector('.main-frame').replaceWith(body.querySelector('.main-frame'))
      await document.fonts.ready
      for (const table of document.querySelectorAll('table')) {
        const excess = table.scrollWidth - table.clientWidth
        if (excess > 0) found.push(`${address} by ${excess} px: ${table.rows[0]?.textContent}`)
      }
    }
    return found
  }, paths)
  expect(cutOff).toEqual([])
})

test.each(targets.map(({ id }) => id))('%s has its tab on the page of its language', (id) => {
  const pages = readdirSync(LANGUAGES).map((name) => readFileSync(join(LANGUAGES, name), 'utf8'))
  const own = pages.filter((page) => page.includes(`\n| \`${id}\` |`))
  expect(own).toHaveLength(1)
  expect(/^```curl targets=(.*)/m.exec(own[0])?.[1].split(',')).toContain(id)
})
