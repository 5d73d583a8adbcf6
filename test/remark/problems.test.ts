import { expect, test } from 'vitest'
import { fence, GET, labelsIn, run, toMarkdown } from './pipelines.js'

const BROKEN = `${GET} --hedaer 'A: b'`

test.each([
  ['a list', `1. a\n\n   \`\`\`curl\n   ${GET} \\\n     --hedaer 'A: b'\n   \`\`\``],
  ['a quote in a list', `- > \`\`\`curl\n  >${BROKEN}\n  > \`\`\``],
  ['a tab that the list half uses', `- a\n\n\t\`\`\`curl\n\t\t${BROKEN}\n\t\`\`\``],
  ['an indented fence', `  \`\`\`curl\n ${BROKEN}\n  \`\`\``],
  ['CRLF', `a\r\n\r\n\`\`\`curl\r\n# é 😀\r\n${GET} \\\r\n --hedaer 'A: b'\r\n\`\`\`\r\n`],
  ['a byte order mark', `\uFEFF${fence('curl', BROKEN)}`],
  ['a fence that is never closed', `~~~curl\n\n${BROKEN}`],
])('names the exact character with %s', (_, page) => {
  const lines = page.split(/\r?\n/)
  const line = lines.findIndex((text) => text.includes('--hedaer')) + 1
  const column = lines[line - 1].indexOf('--hedaer') + 1
  const { file, error } = run(page)
  expect(file.messages).toMatchObject([{ line, column, ruleId: 'unknown-option', fatal: true }])
  const { start, end } = file.messages[0].place
  expect(page.slice(start.offset, end.offset)).toBe('--hedaer')
  expect(error.message).toContain(`docs/pets.md:${line}:${column}: error:`)
})

test.each([
  '> ```curl targets=pyton  ',
  '```curl targets=pyton title="a \\"b\\" &amp; &quot;c&quot;"',
])('names the exact character of a wrong fence option in %s', (opening) => {
  const { file } = run(`${opening}\n${opening.startsWith('>') ? '> ' : ''}${GET}`)
  const column = opening.indexOf('pyton') + 1
  expect(file.messages).toMatchObject([{ line: 1, column, ruleId: 'invalid-fence-option' }])
})

test('invalid-fence-option takes a severity like any rule', () => {
  const page = `~~~curl targets=pyton\n${GET}\n~~~`
  const messages = (severity) =>
    run(page, { rules: { 'invalid-fence-option': severity } }).file.messages
  expect(messages('info')).toMatchObject([{ ruleId: 'invalid-fence-option', fatal: undefined }])
  expect(messages('off')).toEqual([])
})

test('an empty block is reported at its fence', () => {
  expect(run('Text\n\n```curl\n```\n').file.messages).toMatchObject([{ line: 3, column: 1 }])
})

test('the file fails once, with every problem, its frame and its advice', () => {
  const { file, error } = run(`${fence('curl', BROKEN)}\n${fence('curl', `${GET} -d 'a`)}`)
  expect(file.messages.map(({ ruleId }) => ruleId)).toEqual(['unknown-option', 'shell-syntax'])
  expect(error).toMatchObject({ line: 2, column: 35, fatal: true })
  for (const part of [`> 2 | ${BROKEN}`, '--header', '[unknown-option]', 'docs/pets.md:6:']) {
    expect(error.message).toContain(part)
  }
})

test('no frame shows a secret, whatever the rule', () => {
  const secret = ['ghp', 'Zq81mKd7Lw03XbTn5RvYc92HsJe46PfAu1Go'].join('_')
  const block = `${BROKEN} \\\n  -H 'Authorization: Bearer ${secret}'`
  const { error } = run(fence('curl', block), { rules: { 'hardcoded-secret': 'off' } })
  expect(error.message).toContain('Authorization')
  expect(error.message).not.toContain(secret.slice(8))
})

test.each([
  ['warning', 'warning', true],
  ['warning', 'info', false],
  ['error', 'warning', false],
  ['error', 'error', true],
  ['never', 'error', false],
])('failOn %s and a finding of severity %s', (failOn, severity, fails) => {
  const { file, error } = run(fence('curl', `${GET} -k`), {
    failOn,
    rules: { 'insecure-tls': severity },
    targets: ['curl'],
  })
  expect(file.messages).toHaveLength(1)
  expect(error !== undefined).toBe(fails)
})

test('when the build goes on, a broken block and its hand-written tabs stay as written', () => {
  const page = `${fence('curl', BROKEN)}\n${fence('js tab="SDK"', 'sdk()')}`
  expect(toMarkdown(page, { failOn: 'never' })).toBe(page)
})

test('no-tabs checks without expanding, no-check does neither, ignore= silences a rule', () => {
  expect(toMarkdown(fence('curl no-tabs'))).toBe(fence('curl no-tabs'))
  expect(run(fence('curl no-tabs', BROKEN)).error).toBeDefined()
  expect(toMarkdown(fence('curl no-check', BROKEN))).toBe(fence('curl no-check', BROKEN))
  const { file } = run(fence('curl targets=curl ignore=insecure-tls', `${GET} -k`))
  expect(file.messages).toEqual([])
})

test('hand-written tabs are checked too', () => {
  const { file } = run(fence('curl') + fence('curl tab="A"', BROKEN) + fence('js tab="a"', 'a'))
  expect(file.messages).toMatchObject([
    { line: 5, ruleId: 'unknown-option' },
    { line: 7, ruleId: 'invalid-fence-option' },
  ])
})

test('a target that cannot send the request is no problem when its tab is not generated', () => {
  const getWithBody = `${GET} -X GET -d a=1`
  const info = 'curl targets=curl,fetch,go ignore=body-on-get'
  expect(run(fence(info, getWithBody)).error.message).toContain('unsupported-by-target')
  expect(run(fence(`${info} no-tabs`, getWithBody)).file.messages).toEqual([])
  const replaced = toMarkdown(fence(info, getWithBody) + fence('js tab="fetch"', 'mine()'))
  expect(labelsIn(replaced)).toEqual(['curl', 'fetch', 'Go'])
})

test('one obstacle is one message, and fails the build only if the fence names the target', () => {
  const ntlm = `${GET} --ntlm -u "$USER:$PASSWORD"`
  const { file, error } = run(fence('curl', ntlm))
  expect(error).toBeUndefined()
  expect(file.messages).toHaveLength(1)
  expect(file.messages[0].message).toContain('The fetch, axios, Python and Go tabs are left out')

  const named = fence('curl targets=curl,go', ntlm)
  expect(run(named).error.message).toMatch(/warning: The Go tab is left out/)
  expect(run(named, { rules: { 'unsupported-by-target': 'info' } }).error).toBeUndefined()
})
