// Which blocks become native code. That the code is right is for the behaviour tests to show.
import { describe, expect, test } from 'vitest'
import { convert, convertAll, defineTarget } from '../../src/core.js'
import { chains } from '../wire/behaviour/scenarios/chains.js'

const API = 'https://api.example.com'
const READS_JSON = [
  'fetch',
  'axios',
  'python',
  'go',
  'node',
  'httpx',
  'ruby',
  'php',
  'xhr',
  'jquery',
  'ky',
  'got',
  'csharp',
  'rust',
  'powershell-rest',
  'guzzle',
  'dart',
  'swift',
  'kotlin',
  'okhttp',
  'r',
  'elixir',
  'perl',
  'lua',
  'clojure',
  'ocaml',
  'cfml',
]

const NEXT = `curl ${API}/pets -H "Authorization: Bearer $TOKEN"`
const LOGIN = `TOKEN=$(curl -s ${API}/login -d user=ann | jq -r .token)\n${NEXT}`

const PRINTER = /as[_-]?(?:text|json)|stringify|dumps|to_string_pretty|ConvertFrom-Json/i

const python = (source: string): string | undefined => convert(source, { target: 'python' }).code
const requestCount = (source: string): number | undefined =>
  python(source)?.match(/requests\.\w+\(/g)?.length

describe.each(READS_JSON)('%s', (target) => {
  test.each(chains)('needs neither curl nor jq for: $name', ({ command }) => {
    const { code } = convert(command.replaceAll('%http%', API), { target })
    expect(code).not.toMatch(/\bcurl\b|\bjq\b/)
    if (command.includes('| jq'))
      expect(code).toMatch(command.includes('jq -r .token') ? /[."'{>]token\b/ : PRINTER)
  })

  test('reads a token without a printer', () => {
    const { code } = convert(LOGIN, { target })
    expect(code).not.toMatch(/as[_-]?(?:text|json)\b|lookUp|preserve_order|ConvertTo-Text/i)
  })
})

test.each(['julia', 'c', 'wget'])('%s fetches a text by itself', (target) => {
  const { code } = convert(`TOKEN=$(curl -s ${API}/login)\n${NEXT}`, { target })
  expect(code).toContain('/login')
  expect(code).not.toMatch(/curl\W+-s/)
})

test.each(['access_token', 'a.idToken', 'JWT', 'uploadURL', 'APIToken', 'a[0].email'])(
  '.%s is taken to hold a string',
  (path) => expect(python(`curl ${API} | jq -r '.${path}'`)).not.toMatch(PRINTER),
)

test.each(['id', 'key', 'tokens', 'token[0]', 'token.ttl', 'hourl', 'hasToken', 'a[].url'])(
  '.%s may hold anything',
  (path) => expect(python(`curl ${API} | jq -r '.${path}'`)).toMatch(PRINTER),
)

test('wget pipes into jq', () => {
  expect(convert(LOGIN, { target: 'wget' }).code).toMatch(/^TOKEN=\$\(wget [^)]+ \| jq -r .token\)/)
})

test('the tabs of a chain, for a reviewer to read', async () => {
  const source = `${LOGIN} | jq -r '.pets[].name'`
  const { tabs } = convertAll(source, { targets: ['curl', ...READS_JSON, 'java', 'httpie'] })
  const page = tabs.map(
    ({ label, lang, code }) => `## ${label}\n\n\`\`\`${lang}\n${code}\n\`\`\`\n`,
  )
  await expect(page.join('\n')).toMatchFileSnapshot('snapshots/chains.md')
})

test.each([
  `curl -s ${API} | jq -r '.a // "none"'`,
  `curl -s ${API} | jq -r '.a[].b'`,
  `curl -s ${API} | jq -r '.a[-1]'`,
  `curl -s ${API} | jq -r .a-b`,
  `curl -s ${API} | jq -c .a`,
  `curl -s ${API} | jq -r ".$KEY"`,
  `curl -s ${API} | jq -r .a other.json`,
  `curl -s ${API} | jq -r .a < other.json`,
  `curl -s ${API} | jq -r .a | head -n 1`,
  `curl -s ${API} | grep a`,
  `curl -si ${API}`,
  `curl -s ${API} -w '%{http_code}'`,
  `curl -v ${API} 2>&1`,
  `curl -s ${API} -o token.txt`,
  `curl -s ${API}/a ${API}/b`,
  `curl -s --ntlm -u a:b ${API} | jq -r .a`,
  `curl -s ${API} || echo none`,
])('$(%s) stays a program', (command) => {
  const source = `TOKEN=$(${command})\n${NEXT}`
  expect(python(source)).toContain('subprocess.check_output')
  expect(requestCount(source)).toBe(1)
})

test.each(['jq .', 'jq', "jq '.a[][]'", 'jq .a > a.json', 'jq .a | sort', 'jq length'])(
  'after | %s the response is printed',
  (filter) => expect(python(`curl ${API} | ${filter}`)).toContain('print(response.text)'),
)

test.each(['csharp', 'rust', 'okhttp', 'dart', 'guzzle', 'powershell-rest'])(
  '%s declares the output of a program once',
  (target) => {
    const { code } = convert(`TOKEN=$(cat a | grep b)\n${NEXT}`, { target })
    expect(code).toContain('token = ')
    expect(code).not.toMatch(/token = \$?\w+;?$/m)
  },
)

test.each(['kotlin', 'okhttp'])('%s names Gson only where it reads JSON', (target) => {
  expect(convert(LOGIN, { target }).code).toMatch(/^\/\/ Needs .*okhttp.*gson/)
  expect(convert(NEXT, { target }).code).not.toMatch(/gson/i)
})

test('a request in a fallback is made only when it is needed', () => {
  expect(requestCount(`curl ${API} -H "X-Token: \${TOKEN:-$(curl -s ${API}/login)}"`)).toBe(1)
})

test('a substitution that two URLs share runs once', () => {
  expect(requestCount(`curl ${API}/a ${API}/b -H "X-Token: $(curl -s ${API}/login)"`)).toBe(3)
})

test('a value that nothing uses is printed', () => {
  const code = python(`curl ${API}/a\nID=$(curl -s ${API}/b | jq -r .id)`)
  expect(code).toContain('print(as_text(response.json().get("id")))')
})

test.each(['python', 'httpie', 'http'])('%s is left out rather than lose a request', (target) => {
  const source = `curl ${API}/a\nID=$(curl -s ${API}/b | grep id)`
  const { code, diagnostics } = convert(source, { target })
  expect(code).toBeUndefined()
  expect(diagnostics[0]?.message).toContain('would lose this request')
})

test('deep nesting takes no time to speak of', () => {
  let source = `curl -s ${API}`
  for (let depth = 0; depth < 40; depth++) source = `curl -s ${API} -H "A: $(${source} | jq -r .a)"`
  expect(requestCount(source)).toBe(41)
})

test('a custom target is given the substitution as a command', () => {
  const target = defineTarget({
    id: 'model',
    label: 'Model',
    lang: 'json',
    generate: (program) => JSON.stringify(program),
  })
  const { steps, requests } = JSON.parse(convert(`${LOGIN} | jq .a`, { target }).code ?? '')
  expect(steps[0].constant.value).toMatchObject([{ kind: 'trim', of: [{ kind: 'command' }] }])
  expect(requests).toHaveLength(1)
  expect(requests[0]).not.toHaveProperty('selection')
})
