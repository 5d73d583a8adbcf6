import { expect, test } from 'vitest'
import { FIRST_COMMAND } from '../../example-site/src/playground/presets.js'
import { Playground } from './playground.js'
import { useSite } from './visitor.js'

const visit = useSite()
const open = async (): Promise<Playground> => new Playground(await visit('/playground/'))

const KEY = 'remark-curl:playground'
const MINE = 'curl https://confidential.example.com/pets'

test("the work outlasts a reload, the header's link and a visit to the manual", async () => {
  const playground = await open()
  const { page } = playground
  await playground.paste(MINE)
  await playground.choose('Method', 'DELETE')
  await playground.choose('All languages', 'Ruby')
  await playground.choose('Style', 'Production')
  await expect.poll(playground.code).toContain('Net::HTTP::Delete')
  const [command, code] = [await playground.command(), await playground.code()]

  async function follow(name: string): Promise<void> {
    const link = page.getByRole('banner').getByRole('link', { name, exact: true })
    await Promise.all([page.waitForEvent('load'), link.click()])
  }
  const trips = [
    () => page.reload(),
    () => follow('Playground'),
    () => follow('Docs').then(() => follow('Playground')),
  ]
  for (const trip of trips) {
    await trip()
    await expect.poll(playground.code).toBe(code)
    expect(await playground.command()).toBe(command)
  }
})

test('Undo takes back Clear and a preset', async () => {
  const playground = await open()
  await playground.paste(MINE)
  await playground.choose('Presets', 'Upload a file')
  await playground.button('Clear').click()
  await playground.button('Undo').click()
  await expect.poll(playground.command).toContain('map.png')
  await playground.button('Undo').click()
  await expect.poll(playground.command).toBe(MINE)
  await expect.poll(playground.code).toContain('confidential')
})

test('what is typed is sent nowhere, and stored only for this browser tab', async () => {
  const playground = await open()
  const { page } = playground
  await page.waitForLoadState('networkidle')
  const sent: string[] = []
  page.context().on('request', (request) => sent.push(request.url() + (request.postData() ?? '')))
  await playground.paste(MINE)
  await playground.tab('Python').click()
  await expect.poll(playground.code).toContain('requests.get')

  const lasting = await page.evaluate(async () => ({
    address: location.href,
    texts: [{ ...localStorage }, document.cookie, history.state],
    stores: [...(await indexedDB.databases()), ...(await caches.keys())],
  }))
  expect(lasting.stores).toEqual([])
  expect(JSON.stringify([lasting, sent])).not.toContain('confidential')
  const stored = (): Promise<string> => page.evaluate((key) => sessionStorage[key], KEY)
  expect(JSON.parse(await stored())).toMatchObject({ version: 1, text: MINE, tab: 'python' })

  await playground.button('Clear').click()
  await expect.poll(stored).not.toContain('confidential')
})

test.each([
  ['format 1', JSON.stringify({ version: 1, text: MINE, tab: 'gone', flags: 7 }), MINE],
  ['a later format', JSON.stringify({ version: 2, text: MINE }), FIRST_COMMAND],
  ['no JSON', '{', FIRST_COMMAND],
  ['null', 'null', FIRST_COMMAND],
])('opens with %s in the storage, and leaves it there', async (_, stored, command) => {
  const playground = await open()
  const { page } = playground
  await page.evaluate(([key, value]) => sessionStorage.setItem(key, value), [KEY, stored])
  await page.reload()
  await expect.poll(playground.code).toContain('fetch(')
  expect(await playground.command()).toBe(command)
  expect(await page.evaluate((key) => sessionStorage[key], KEY)).toBe(stored)
})

test('where nothing can be stored, the browser asks before the work is lost', async () => {
  const playground = await open()
  const { page } = playground
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await playground.paste(MINE)
  await expect.poll(playground.code).toContain('confidential')
  const asked = page.waitForEvent('dialog')
  await page.evaluate(() => void setTimeout(() => location.reload()))
  const dialog = await asked
  expect(dialog.type()).toBe('beforeunload')
  await dialog.dismiss()
  expect(await playground.command()).toBe(MINE)
  await playground.button('Clear').click()
})
