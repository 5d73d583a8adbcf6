import { describe, expect, test } from 'vitest'
import { PRESETS } from '../../example-site/src/playground/presets.js'
import { convert, lint } from '../../src/core.js'
import { targets } from '../../src/targets/index.js'
import { readClipboard } from '../browser/chromium.js'
import { Playground } from './playground.js'
import { DARK_PHONE, LIGHT_DESKTOP, useSite } from './visitor.js'

const visit = useSite()
const open = async (): Promise<Playground> => new Playground(await visit('/playground/'))

const PETS = 'https://api.example.com/pets'
const BASH = `curl ${PETS} \\\n  -H "Authorization: Bearer $TOKEN" \\\n  -d name=Rex`
const CMD = `${PETS} ^\r\n  -H "Authorization: Bearer %TOKEN%" ^\r\n  -d name=Rex`
const POWERSHELL = `${PETS} \`\n  -H "Authorization: Bearer $env:TOKEN" \`\n  -d name=Rex`

describe('pasting', () => {
  test.each([
    ['bash', BASH],
    ['bash without the word curl', BASH.slice('curl '.length)],
    ['cmd', `curl ${CMD}`],
    ['cmd without the word curl', CMD],
    ['PowerShell', `curl.exe ${POWERSHELL}`],
    ['PowerShell without the word curl', POWERSHELL],
  ])('%s gives code, a block in bash and a filled builder', async (_, command) => {
    const playground = await open()
    await playground.paste(command)
    await expect.poll(playground.code).toBe(convert(BASH, { target: 'fetch' }).code)
    expect(await playground.markdown()).toBe(`\`\`\`curl\n${BASH}\n\`\`\``)
    expect(await playground.field('URL').inputValue()).toBe(PETS)
    expect(await playground.verdict()).toBe('No problems')
  })

  test.each([
    ['a fence', `\`\`\`curl title="Pets"\n${BASH}\n\`\`\`\n`],
    ['an indented fence', `~~~bash\n${BASH}\n~~~`.replace(/^/gm, '   ')],
  ])('%s gives its command', async (_, block) => {
    const playground = await open()
    await playground.paste(block)
    await expect.poll(playground.command).toBe(BASH)
    expect(await playground.verdict()).toBe('No problems')
  })

  test.each(['cmd', 'PowerShell'])("takes the page's own output for %s", async (shell) => {
    const playground = await open()
    await playground.choose('Shell', shell)
    await expect.poll(playground.code).toContain(shell === 'cmd' ? '%API_TOKEN%' : '$env:')
    await playground.paste((await playground.code()) ?? '')
    await playground.page.getByText(`Read as ${shell}`).waitFor()
    expect(await playground.verdict()).toBe('No problems')
    expect(await playground.page.locator('#summary').textContent()).toContain('/v1/notes')
    await playground.button('Rewrite for bash').click()
    await expect.poll(playground.command).toContain('"Authorization: Bearer $API_TOKEN"')
  })

  test('gives every target, highlighted', async () => {
    const playground = await open()
    await playground.paste(BASH)
    for (const { id, label, supports } of targets) {
      if (id !== 'curl' && supports === 'everything') await playground.choose('Shell', label)
      else await playground.choose('All languages', label)
      await expect.poll(playground.code).toBe(convert(BASH, { target: id }).code)
      expect(await playground.page.locator('#code [class^="token-"]').count()).toBeGreaterThan(0)
    }
  })
})

test('a target is loaded when it is picked', async () => {
  const playground = await open()
  const { page } = playground
  await page.waitForLoadState('networkidle')
  const loaded: string[] = []
  page.on('request', (request) => loaded.push(request.url()))
  await playground.choose('All languages', 'Ruby')
  await expect.poll(playground.code).toContain('Net::HTTP')
  expect(loaded).toContainEqual(expect.stringMatching(/\/ruby\.[\w-]+\.js$/))
  expect(await playground.tab('Ruby').getAttribute('aria-selected')).toBe('true')
})

test('the code follows each key, and the switches', async () => {
  const playground = await open()
  await playground.button('Clear').click()
  await expect.poll(playground.code).toBe('The code appears here as you type.')
  await playground.page.keyboard.type(`${PETS} -s -L`)
  await playground.choose('Style', 'Production')
  const production = convert(`curl ${PETS} -s -L`, { target: 'fetch', style: 'production' })
  await expect.poll(playground.code).toBe(production.code)
  await playground.choose('Style', 'Concise')
  await playground.choose('Flags', 'Combined')
  await expect.poll(playground.code).toContain('-sL')
})

test('every preset gives code, and only the one with mistakes has problems', async () => {
  const playground = await open()
  for (const [name, command] of Object.entries(PRESETS)) {
    await playground.choose('Presets', name)
    await expect.poll(playground.command).toBe(command)
    expect((await playground.problems()).length > 0, name).toBe(name.includes('mistakes'))
    expect(await playground.code(), name).toContain('fetch(')
  }
})

describe('problems', () => {
  test('are underlined, explained and fixed one by one, and a fix can be undone', async () => {
    const playground = await open()
    await playground.paste(`${PETS}?a=1&b=2 -X delete`)
    await expect.poll(playground.problems).toEqual(['unquoted-url'])
    expect(await playground.verdict()).toMatch(/^1 problem so far\..* more may follow\.$/)
    expect(await playground.underlined()).toEqual(['&'])
    expect(await playground.page.locator('.findings').textContent()).toContain('in the background')
    expect(await playground.code()).toBe('Fix the command to see its code.')
    expect(await playground.button('Copy Markdown').isDisabled()).toBe(true)

    await playground.button('Fix unquoted-url on line 1').click()
    await playground.button('Fix suspicious-method on line 1').click()
    await expect.poll(playground.command).toBe(`curl '${PETS}?a=1&b=2' -X DELETE`)
    expect(await playground.problems()).toEqual([])
    expect(await playground.underlined()).toEqual([])

    await playground.page.keyboard.press('ControlOrMeta+z')
    await expect.poll(playground.command).toBe(`curl '${PETS}?a=1&b=2' -X delete`)
  })

  test('offer a safe fix and a suggestion, and say which is which', async () => {
    const playground = await open()
    const command = `curl -X delete ${PETS} -i | jq .`
    const kinds = lint(command, { targets: ['curl'] }).map(({ fixKind }) => fixKind)
    expect(kinds).toEqual(['safe', 'suggestion'])
    await playground.tab('curl').click()
    await playground.paste(command)
    const offers = playground.page.locator('li .offer')
    await expect
      .poll(() => offers.allTextContents())
      .toEqual([
        expect.stringMatching(/^FixSafe/),
        expect.stringMatching(/^Apply suggestionOne possible/),
      ])
    await offers.last().getByRole('button').click()
    await expect.poll(playground.problems).toEqual(['suspicious-method'])
  })

  test('of one target show only with its tab', async () => {
    const playground = await open()
    await playground.paste(`curl --ntlm -u "$LOGIN:$PASSWORD" ${PETS}`)
    await expect.poll(playground.problems).toEqual(['unsupported-by-target'])
    expect(await playground.code()).toContain('cannot send the request')
    await playground.tab('curl').click()
    await expect.poll(playground.problems).toEqual([])
    expect(await playground.code()).toContain('--ntlm')
  })
})

test('the buttons copy the code and the block exactly', async () => {
  const playground = await open()
  await playground.paste(BASH)
  await playground.tab('Go').click()
  await playground.button('Copy code').click()
  const copied = (): Promise<string> => readClipboard(playground.page)
  await expect.poll(copied).toBe(convert(BASH, { target: 'go' }).code)
  await playground.button('Copy Markdown').click()
  await expect.poll(copied).toBe(`\`\`\`curl\n${BASH}\n\`\`\``)
})

test('the summary is saved and printed without its secrets', async () => {
  const playground = await open()
  const { page } = playground
  await playground.paste(`curl '${PETS}?limit=5' -u ada:swordfish`)
  await expect.poll(playground.code).toContain('swordfish')
  const json = await playground.download('Download JSON')
  const csv = await playground.download('Download CSV')
  expect(JSON.parse(json).requests).toMatchObject([{ method: 'GET', path: '/pets' }])
  expect(csv).toContain('query,limit,integer,5')

  await page.evaluate(() => addEventListener('beforeprint', () => (document.title = 'Printing')))
  await playground.button('Print').click()
  await expect.poll(() => page.title()).toBe('Printing')
  await page.emulateMedia({ media: 'print' })
  const printed = await page.locator('body').innerText()
  expect(printed).toContain(`${PETS}?limit=5`)
  expect(json + csv + printed).not.toContain('swordfish')
})

test("the summary masks a webhook's path", async () => {
  const playground = await open()
  await playground.paste(
    'curl https://hooks.slack.com/services/T0AB1/B0CD2/qWkZpLmXcVbNrTyHgFdSaJeU -d a=1',
  )
  const summary = (): Promise<string | null> => playground.page.locator('#summary').textContent()
  await expect.poll(summary).toContain('hooks.slack.com/services/********')
  expect(await summary()).not.toContain('qWkZ')
})

test('a long command is converted when typing pauses, not at each key', async () => {
  const playground = await open()
  const { page } = playground
  const items = Array.from({ length: 2000 }, (_, id) => ({ id, name: `Pet number ${id}` }))
  await playground.paste(`curl --json '${JSON.stringify(items)}' ${PETS}`)
  await expect.poll(playground.code).toContain('Pet number 1999')
  expect(await page.locator('#summary tbody tr').count()).toBe(100)

  // Both keys in one task, so that no pause can come between them.
  const whileTyping = await page.evaluate(async () => {
    for (const key of '/7') {
      document.execCommand('insertText', false, key)
      await new Promise<void>(queueMicrotask)
    }
    await new Promise((resolve) => setTimeout(resolve))
    return {
      verdict: document.querySelector('.verdict')?.textContent,
      isBuilderLocked: document.getElementById('builder')?.inert,
    }
  })
  expect(whileTyping).toEqual({ verdict: 'Checking…', isBuilderLocked: true })
  await expect.poll(playground.code).toContain(`${PETS}/7`)
  await expect.poll(() => playground.field('URL').inputValue()).toBe(`${PETS}/7`)
})

test.each([
  ['a phone', DARK_PHONE, ['command', 'code', 'builder', 'markdown', 'summary']],
  ['a desktop', LIGHT_DESKTOP, ['command', 'builder', 'markdown', 'code', 'summary']],
])('on %s, the Tab key follows the layout', async (_, screen, order) => {
  const playground = new Playground(await visit('/playground/', screen))
  const { page } = playground
  await playground.menu('Presets').focus()
  const visited = new Set<string>()
  for (let presses = 0; presses < 50 && !visited.has('summary'); presses++) {
    visited.add(await page.evaluate(() => document.activeElement?.closest('.panel')?.id ?? ''))
    await page.keyboard.press('Tab')
  }
  const onScreen = await page.locator('.panel').evaluateAll((panels) =>
    panels
      .map((panel) => ({ id: panel.id, box: panel.getBoundingClientRect() }))
      .sort((a, b) => a.box.left - b.box.left || a.box.top - b.box.top)
      .map(({ id }) => id),
  )
  expect({ visited: [...visited], onScreen }).toEqual({ visited: order, onScreen: order })
})

test('it works with the keyboard alone', async () => {
  const playground = await open()
  const { keyboard } = playground.page
  const focusedName = (): Promise<string> =>
    playground.page.evaluate(
      () => document.activeElement?.ariaLabel ?? document.activeElement?.textContent ?? '',
    )
  async function tabTo(name: string): Promise<void> {
    for (let presses = 0; presses < 30 && (await focusedName()) !== name; presses++) {
      await keyboard.press('Tab')
    }
    expect(await focusedName()).toBe(name)
  }

  await playground.editor.waitFor()
  await tabTo('Presets')
  await keyboard.press('ArrowDown')
  await keyboard.press('ArrowDown')
  await expect.poll(playground.command).toBe(Object.values(PRESETS)[2])

  await tabTo('curl command')
  await keyboard.press('ControlOrMeta+a')
  await keyboard.type(`curl -X put ${PETS}`)
  await tabTo('Fix suspicious-method on line 1')
  await keyboard.press('Enter')
  await expect.poll(playground.command).toBe(`curl -X PUT ${PETS}`)
  expect(await focusedName()).toBe('curl command')

  await tabTo('fetch')
  for (const key of ['Home', 'ArrowLeft', 'ArrowRight', 'ArrowRight', 'ArrowRight']) {
    await keyboard.press(key)
  }
  expect(await focusedName()).toBe('axios')
  const { code } = convert(`curl -X PUT ${PETS}`, { target: 'axios' })
  // The copy button takes no focus until the target has loaded.
  await expect.poll(playground.code).toBe(code)
  await keyboard.press('Shift+Tab')
  await keyboard.press('Space')
  await expect.poll(() => readClipboard(playground.page)).toBe(code)
})

test('markup in a command stays text', async () => {
  const playground = await open()
  const { page } = playground
  const markup = '</script></pre><img class=planted src=x onerror=alert(1)>'
  await playground.paste(`curl '${PETS}?q=1' -H 'X-Note: ${markup}' --json '{"a": "${markup}"}'`)
  await expect.poll(playground.code).toContain('<img class=planted')
  expect(await playground.markdown()).toContain(markup)
  expect(await page.locator('#summary').textContent()).toContain(markup)
  expect(await playground.field('Content').inputValue()).toContain(markup)
  expect(await page.locator('.planted').count()).toBe(0)

  await playground.paste(`curl ${PETS} '--<b class=planted>'`)
  await expect.poll(() => page.locator('.findings').textContent()).toContain('<b class=planted>')
  await playground.editor.locator('.cm-lintRange').first().hover()
  await page.locator('.cm-tooltip-lint').waitFor()
  expect(await page.locator('.planted').count()).toBe(0)
})
