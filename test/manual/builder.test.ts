import { expect, test } from 'vitest'
import { Playground } from './playground.js'
import { useSite } from './visitor.js'

const visit = useSite()
const open = async (): Promise<Playground> => new Playground(await visit('/playground/'))

const PETS = 'https://api.example.com/pets'
const lines = (...parts: string[]): string => parts.join(' \\\n  ')

test('a command built from nothing reads back into the same form', async () => {
  const builder = await open()
  const followsRedirects = builder.page.getByRole('checkbox', { name: 'Follow redirects' })
  const panes = {
    Query: { 'Parameter 1 name': 'q', 'Parameter 1 value': 'cats & dogs' },
    Headers: { 'Header 1 name': 'X-Note', 'Header 1 value': "it's fine" },
    Auth: { Token: '$TOKEN' },
    Body: { Content: '{"name": "Rex"}' },
    Options: { 'Timeout in seconds': '5' },
  }

  await builder.button('Clear').click()
  await builder.field('URL').fill(PETS)
  await builder.choose('Method', 'PATCH')
  for (const [pane, fields] of Object.entries(panes)) {
    await builder.tab(pane).click()
    if (pane === 'Auth') await builder.choose('Scheme', 'Bearer token')
    if (pane === 'Body') await builder.choose('Kind', 'JSON')
    for (const [name, value] of Object.entries(fields)) await builder.field(name).fill(value)
  }
  await followsRedirects.check()
  const command = lines(
    `curl '${PETS}?q=cats%20%26%20dogs'`,
    '--header "Authorization: Bearer $TOKEN"',
    `--header "X-Note: it's fine"`,
    `--json '{"name": "Rex"}'`,
    '--request PATCH',
    '--location',
    '--max-time 5',
  )
  await expect.poll(builder.command).toBe(command)
  expect(await builder.problems()).toEqual([])

  await builder.button('Clear').click()
  await expect.poll(() => builder.field('URL').inputValue()).toBe('')
  await builder.paste(command)
  await expect.poll(() => builder.field('URL').inputValue()).toBe(PETS)
  expect(await builder.menu('Method').inputValue()).toBe('PATCH')
  expect(await followsRedirects.isChecked()).toBe(true)
  for (const [pane, fields] of Object.entries(panes)) {
    await builder.tab(pane).click()
    for (const [name, value] of Object.entries(fields)) {
      expect(await builder.field(name).inputValue()).toBe(value)
    }
  }
})

test('each kind of body is written, and recognized again', async () => {
  const builder = await open()
  const field = (value: string) => ({ 'Field 1 name': 'a', 'Field 1 value': value })
  const kinds = [
    ['Form', field('b c'), ["--data-urlencode 'a=b c'"]],
    ['Multipart', field('@rex.png'), ['--form a=@rex.png']],
    ['Raw', { Content: 'hello' }, ["--header 'Content-Type: text/plain'", '--data-binary hello']],
    ['GraphQL', { Operation: '{ pets }' }, [`--json '{"query": "{ pets }"}'`]],
    ['File', { Path: 'rex.png' }, ['--upload-file rex.png']],
  ] as const
  for (const [kind, fields, options] of kinds) {
    await builder.paste(`curl ${PETS}`)
    await builder.choose('Kind', kind)
    for (const [name, value] of Object.entries(fields)) await builder.field(name).fill(value)
    const command = lines(`curl ${PETS}`, ...options)
    await expect.poll(builder.command).toBe(command)

    await builder.button('Clear').click()
    await builder.paste(command)
    await expect.poll(() => builder.menu('Kind').locator(':checked').textContent()).toBe(kind)
    for (const [name, value] of Object.entries(fields)) {
      expect(await builder.field(name).inputValue()).toBe(value)
    }
  }
})

test('an edit changes its own option only, and taking it back restores the text', async () => {
  const builder = await open()
  const typed = `# Mine\ncurl -sS   "$API/pets" -H 'A: 1' -H "B: $TWO" | jq .name`
  await builder.paste(typed)
  await builder.tab('Headers').click()
  await builder.field('Header 1 value').fill('3')
  await expect.poll(builder.command).toBe(typed.replace('A: 1', 'A: 3'))
  await builder.field('Header 1 value').fill('1')
  await expect.poll(builder.command).toBe(typed)
  await builder.button('Remove header 1').click()
  await expect.poll(builder.command).toBe(typed.replace(" -H 'A: 1'", ''))
})

test('typing in a field key by key keeps the focus and every character', async () => {
  const builder = await open()
  await builder.paste(`curl ${PETS}`)
  await builder.tab('Query').click()
  await builder.field('Parameter 1 name').focus()
  for (const text of ['a b', '50% "é"', 'c']) {
    await builder.page.keyboard.type(text)
    await builder.page.keyboard.press('Tab')
    if (text.startsWith('50')) await builder.page.keyboard.press('Tab')
  }
  await expect.poll(builder.command).toBe(`curl '${PETS}?a%20b=50%25%20%22%C3%A9%22&c='`)
})

test('a dollar sign is text or a variable, as the form says', async () => {
  const builder = await open()
  await builder.paste(`curl ${PETS} -u ada:x`)
  await builder.tab('Auth').click()
  await builder.field('Password').fill('Pa$SW0RD')
  await expect.poll(builder.command).toBe(`curl ${PETS} -u 'ada:Pa$SW0RD'`)
  expect(await builder.checkbox('$SW0RD is a variable').isChecked()).toBe(false)
  await builder.checkbox('$SW0RD is a variable').check()
  await expect.poll(builder.command).toBe(`curl ${PETS} -u "ada:Pa$SW0RD"`)

  await builder.field('Password').fill('$ECRET')
  await builder.checkbox('$ECRET is a variable').uncheck()
  await expect.poll(builder.command).toBe(`curl ${PETS} -u "ada:\\$ECRET"`)
  expect(await builder.verdict()).toBe('No problems')
})

test('a look at the other kinds of body changes nothing', async () => {
  const builder = await open()
  const typed = `curl -X PUT ${PETS} -H 'Content-Type: application/vnd.api+json' -H 'A: 1' -d '{"a": 1}'`
  await builder.paste(typed)
  for (const kind of ['None', 'Form', 'Multipart', 'Raw', 'File', 'GraphQL']) {
    await builder.choose('Kind', kind)
    if (kind === 'GraphQL') await builder.field('Operation').fill('{ pets }')
    await expect.poll(builder.command).not.toBe(typed)
    await builder.choose('Kind', 'JSON')
    await expect.poll(builder.command).toBe(typed)
  }
  await builder.page.getByText('Sent as application/vnd.api+json').waitFor()
  await builder.choose('Kind', 'GraphQL')
  expect(await builder.field('Operation').inputValue()).toBe('{ pets }')
})

test("a URL's own query takes the place of the old one", async () => {
  const builder = await open()
  await builder.paste(`curl '${PETS}?x=1'`)
  await builder.tab('Query').click()
  await builder.field('URL').press('End')
  await builder.page.keyboard.type('/7?x=2')
  await expect.poll(builder.command).toBe(`curl '${PETS}/7?x=2'`)
  expect(await builder.field('Parameter 1 value').inputValue()).toBe('2')
  await builder.field('URL').blur()
  await expect.poll(() => builder.field('URL').inputValue()).toBe(`${PETS}/7`)
  expect(await builder.command()).toBe(`curl '${PETS}/7?x=2'`)
})

test('a header name may end in its colon, and one that cannot be sent is named', async () => {
  const builder = await open()
  await builder.paste(`curl ${PETS}`)
  await builder.tab('Headers').click()
  await builder.field('Header 1 name').fill('Accept:')
  await builder.field('Header 1 value').fill('text/csv')
  await builder.field('Header 2 name').fill('X Note')
  await expect.poll(builder.notes).toEqual(['Header 2 is left out: a name cannot hold a space.'])
  expect(await builder.command()).toBe(lines(`curl ${PETS}`, "--header 'Accept: text/csv'"))
})

test('a file name with a comma is quoted, and an @ can be text', async () => {
  const builder = await open()
  await builder.paste(`curl ${PETS} -F photo=@rex.png`)
  await builder.field('Field 1 value').fill('@rex,2.png')
  await expect.poll(builder.command).toBe(`curl ${PETS} -F 'photo=@"rex,2.png"'`)
  await builder.checkbox('In field 1, @ names a file').uncheck()
  await expect.poll(builder.command).toBe(`curl ${PETS} --form-string photo=@rex,2.png`)
})
