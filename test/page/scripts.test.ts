import { describe, expect, test } from 'vitest'
import { readPage, surveyText } from '../../src/adapters/text/read.js'
import { fixPage } from '../../src/cli/pages/fix.js'
import { lint } from '../../src/core.js'
import { resolvePageSettings } from '../../src/page/settings.js'
import type { Options } from '../../src/pipeline/options.js'
import { corpus, lacksCorpus } from '../support/cases.js'

const PETS = 'https://api.example.com/pets'

const settingsOf = (options: Options = {}) =>
  resolvePageSettings({ languages: ['curl', 'bash'], ...options })
const pageOf = (code: string, info = 'bash') =>
  readPage(`\`\`\`\`${info}\n${code}\n\`\`\`\`\n`, 'markdown')
const survey = (code: string, options?: Options, info?: string) =>
  surveyText(pageOf(code, info), settingsOf(options), { tabs: true })
const failures = (code: string, options?: Options, info?: string) =>
  survey(code, options, info)
    .problems.filter(({ severity }) => severity !== 'info')
    .map(({ rule, start }) => `${start.line - 1} ${rule}`)
const fixed = (code: string) =>
  readPage(fixPage(pageOf(code), settingsOf(), { normalize: false }).text, 'markdown').fences[0]
    ?.value

/** CURL stands for the command. */
const PLACES = [
  'mkdir out\nCURL\nls out',
  '#!/bin/sh\nset -e\nCURL',
  'cd out && CURL || exit 1',
  'CURL | sudo bash',
  'sudo -u app CURL; ls',
  'timeout 5s env LANG=C CURL; ls',
  'for id in 1 2; do\n  CURL\ndone',
  'for id in 1 2\ndo CURL; done',
  'until CURL; do sleep 1; done',
  'if [ -n "$A" ]; then\n  ls\nelif ! CURL; then\n  exit\nfi',
  'get() {\n  local id=$1\n  CURL\n}',
  'case $1 in\n  get|show) CURL ;;\nesac',
  'PETS=$(CURL | jq length)',
  'echo "Pets: $(CURL)"',
  'sh -c "$(CURL)"',
  'while read -r pet; do\n  echo "$pet"\ndone < <(CURL)',
  "$ ls\nit's empty\n$ CURL\n{}\n$ ls",
  '$ for id in 1 2; do\n>   CURL\n> done',
  'ls\njq -n . | tee log | CURL',
]

describe.each(PLACES)('in %j', (place) => {
  const script = (command: string) => place.replace('CURL', () => command)
  const line = place.slice(0, place.indexOf('CURL')).split('\n').length

  test('a correct command is counted, and gets no finding and no tabs', () => {
    const found = survey(script(`curl -fsS ${PETS} -H "X-Id: $id"`))
    expect(found).toMatchObject({ blocks: 1, problems: [], groups: [] })
  })

  test('a mistake is found at its line', () => {
    expect(failures(script(`curl ${PETS} --dta a=1`))).toEqual([`${line} unknown-option`])
  })

  test.each([
    [`curl -X put ${PETS}`, `curl -X PUT ${PETS}`],
    [`curl ${PETS}?a=1&b=2 -s`, `curl '${PETS}?a=1&b=2' -s`],
    [`curl ${PETS} \\ \n    -s`, `curl ${PETS} \\\n    -s`],
    [`curl ${PETS}\n    -s`, `curl ${PETS} \\\n    -s`],
  ])('%j is fixed', (wrong, right) => {
    expect(fixed(script(wrong))?.replaceAll('"', "'")).toBe(script(right).replaceAll('"', "'"))
  })
})

test.each([
  [`ls\ncurl ${PETS} --json @- <<EOF | jq .\n{"a": 1,}\nEOF\nls`, '3 invalid-json'],
  [`if curl ${PETS} --json @- <<EOF; then\n{"a": 1,}\nEOF\nls; fi`, '2 invalid-json'],
  [`ls\necho '{"a": 1,}' | curl ${PETS} --json @-`, '2 invalid-json'],
  [`for id in 1 2; do curl '${PETS}/$id'; done`, '1 unexpanded-variable'],
  [`ls\ncurl ${PETS} -d 'a=1\nls`, '2 shell-syntax'],
  [`curl -fsSL ${PETS} \\ \n  | sudo bash`, '1 broken-continuation'],
  [`ls\ncurl '${PETS}?page[size]=2'`, '2 url-glob'],
  [`ls\ncurl ${PETS} --json '{"a": "it's what's new"}'`, '2 shell-syntax'],
  [`curl ${PETS} --json '{\n  "a": 1 # Ann's; or not\n}'`, '2 shell-syntax'],
  [`PETS=\`curl ${PETS} --dta a\``, '1 unknown-option'],
  [`ls\r\ncurl ${PETS} \\\r\n  --dta a`, '3 unknown-option'],
])('%j has a sure mistake', (code, expected) => {
  expect(failures(code)).toEqual([expected])
})

test.each(['ls\nCURL\nls', 'ID=$(CURL | jq .id)\nls', 'CURL\nls\nCURL\nCURL'])(
  'an apostrophe in JSON is escaped in %j',
  (place) => {
    const script = (text: string) =>
      place.replaceAll('CURL', `curl ${PETS} --json '{"a": "${text}"}'`)
    expect(fixed(script("it's"))).toBe(script("it'\\''s"))
  },
)

test('an open quote is closed where its command ends, and nowhere else', () => {
  const script = (quote: string) => `ls\ncurl ${PETS} --json '{\n  "a": 1\n}${quote}\nls -l`
  expect(fixed(script(''))).toBe(script("'"))
  const unsure = `ls\ncurl ${PETS} -d 'a=1\nls`
  expect(fixed(unsure)).toBe(unsure)
})

test('a broken command does not hide the next', () => {
  const code = `ls\ncurl ${PETS}?a=1&b=2\ncurl ${PETS} --dta a`
  expect(failures(code)).toEqual(['2 unquoted-url', '3 unknown-option'])
})

test.each([
  'apt-get install -y \\\n  curl \\\n  --no-install-recommends',
  'tools=(\n  curl --dta\n)',
  'command -v curl >/dev/null || exit',
  'case $tool in\n  curl|wget) ls ;;\nesac',
  '$ curl --version\ncurl 8.5.0 (x86_64-pc-linux-gnu) libcurl/8.5.0',
  'curl --version\ncurl 8.5.0 (x86_64-pc-linux-gnu) libcurl/8.5.0\nls',
  'ls\ncurl is needed for this step',
  `cat > notes.txt <<EOF\ncurl ${PETS} --dta\nEOF`,
  `echo "run: curl ${PETS} --dta"`,
  'cat urls | xargs -n1 curl -O',
  `api() {\n  curl -s -d '{"a": 1}' "$@"\n}`,
  `api() {\n  curl "\${options[@]}" -d '{"a": 1}' ${PETS}\n}`,
  `ls\ncurl $OPTIONS -d '{"a": 1}' ${PETS}`,
  `add() {\n  curl ${PETS} -d "name=$3"\n}`,
  `top=5\nls\ncurl "${PETS}?$top=1"`,
  `if true; then\n  curl -o run "$URL"\n  "$HOME/bin/run" --help\nfi`,
  'curl -o run "$URL"\n$HOME/run\nls',
  `curl ${PETS} &\ncurl ${PETS}&\nwait`,
  `curl ${PETS}\ndocker run \\ \n  -it app\necho “done” it's`,
  `curl -O ${PETS}\nls\n  -la`,
  `curl ${PETS} | grep “a” | sh`,
  `alias curl='curl -s'\ncurl --mine ${PETS}`,
  `curl -LO ${PETS}/\${{ github.sha }}\nls`,
  `set pets (curl ${PETS})\ncurl ${PETS}/(echo 1)\nls`,
  `$env:KEY = "a"\ncurl -Uri ${PETS}\nls`,
  'ls\ncurl -X POST ...',
  `ls\ncurl -u admin ${PETS}`,
  `ls\ncurl -O ${PETS}/v[VERSION]/tool`,
  `ls\ncurl [-k] ${PETS}`,
  `ls\ncurl ${PETS}&PID=$!`,
  `ls\ncurl ${PETS}\n  https://example.com/short`,
  `ls\ncurl -k ${PETS}`,
])('%j fails nothing', (code) => {
  expect(failures(code)).toEqual([])
  expect(fixed(code)).toBe(code)
})

test('options hold in scripts too', () => {
  const code = `ls\ncurl -k ${PETS} -X put`
  expect(failures(code, {}, 'bash no-check')).toEqual([])
  expect(failures(code, {}, 'bash ignore=suspicious-method')).toEqual([])
  expect(failures(code, { rules: { 'insecure-tls': 'error' } })).toContain('2 insecure-tls')
  expect(failures(code, { languages: ['curl'] })).toEqual([])
  expect(failures(code, { languages: ['text'] }, 'text')).toEqual([])
})

test('a comment that a fix moves goes above the whole line', () => {
  const code = `if true; then\n  ID=$(curl ${PETS} \\ # all of them\n    -s)\nfi`
  expect(fixed(code)).toMatch(
    /^if true; then\n {2}# .*all of them\n {2}ID=\$\(curl \S+ \\\n {4}-s\)\nfi$/,
  )
})

test('a command in a substitution of a curl block is checked once', () => {
  const block = (option: string) => `ID=$(curl -s ${PETS} ${option} | jq -r .id)\ncurl ${PETS}/$ID`
  const source = block('--dta a=1')
  expect(lint(source).map(({ start, end }) => source.slice(start, end))).toEqual(['--dta'])
  expect(survey(source, {}, 'curl').groups).toEqual([])
  expect(lint(block('-d a=1'))).toEqual([])
})

describe('tabs in a shell fence', () => {
  const hasTabs = (code: string, options?: Options, info?: string) =>
    survey(code, options, info).groups.length > 0
  const DOWNLOAD = 'curl -LO https://example.com/tool.tar.gz'

  test.each([
    DOWNLOAD,
    'curl -fsSL https://example.com/install.sh',
    'curl -Lo kubectl https://dl.example.com/release/v1.30.0/bin/kubectl',
    'curl https://example.com/config.toml > config.toml',
    'curl https://example.com/key | tee /etc/apt/keyrings/tool',
    'curl -L https://github.com/a/b/releases/latest/download/b -H "Accept: */*" -o b',
  ])('are not for %j', (code) => {
    expect(survey(code)).toMatchObject({ blocks: 1, groups: [], problems: [] })
  })

  test.each([
    `curl ${PETS} -o pets.json`,
    'curl https://example.sh',
    'curl https://example.com/export.zip -O -H "Authorization: Bearer $TOKEN"',
    'curl https://example.com/convert -F file=@a.html -o a.pdf',
    `${DOWNLOAD}\ncurl ${PETS} -F file=@tool.tar.gz`,
  ])('are for %j', (code) => {
    expect(hasTabs(code)).toBe(true)
  })

  test('a download is checked, and gets tabs when the fence asks for them', () => {
    expect(failures(`${DOWNLOAD} --dta`)).toEqual(['1 unknown-option'])
    expect(hasTabs(DOWNLOAD, {}, 'curl')).toBe(true)
    expect(hasTabs(DOWNLOAD, {}, 'bash targets=curl,go')).toBe(true)
  })

  test.each([
    ['curl https://api.example.com/v1/pets', true],
    ['curl "https://API.example.com/v1?a=1"', true],
    ['curl https://api.example.com/v10/pets', false],
    ['curl https://other.example.com/v1/pets', false],
    [`curl "\${BASE_URL}/pets"`, true],
    ['curl "$BASE_URL_2/pets"', false],
    ['BASE_URL=https://a.example\ncurl "$BASE_URL/pets"', true],
    ['API=https://api.example.com\ncurl "$API/v1/pets"', true],
    ['curl localhost:8080/pets', true],
    ['curl http://localhost:8080/report -o report.pdf', true],
    ['curl http://localhost:80801/pets', false],
  ])('with baseUrls, %j: %s', (code, expected) => {
    const baseUrls = ['https://api.example.com/v1/', '$BASE_URL', 'localhost:8080']
    expect(hasTabs(code, { baseUrls })).toBe(expected)
  })
})

test.skipIf(lacksCorpus())('real documentation gets no new rule from standing in a script', () => {
  const rulesOf = (code: string) => failures(code).map((found) => found.replace(/^\d+ /, ''))
  const gained = corpus().filter(({ source }) => {
    const inScript = rulesOf(`cd work\n${source}`)
    const alone = inScript.length > 0 ? rulesOf(source) : []
    return inScript.some((rule) => !alone.includes(rule))
  })
  expect(gained.map(({ id }) => id)).toEqual([])
})

describe.each([`curl ${PETS} ^\n  -s`, `curl.exe ${PETS} \`\n  -s`])('%j', (command) => {
  const options = { languages: ['curl', 'bash', 'shell', 'console'] }

  test.each(['shell', 'console'])('is left alone in a %s fence', (language) => {
    expect(survey(command, options, language)).toMatchObject({ problems: [], groups: [] })
  })

  test('is left alone under a comment that names Windows', () => {
    expect(survey(`# Windows\n${command}`)).toMatchObject({ problems: [], groups: [] })
  })

  test.each(['curl', 'bash'])('is an error in a %s fence', (language) => {
    expect(failures(command, options, language)).toEqual(['1 foreign-shell'])
  })
})

test('an unquoted path for Windows is a mistake only in a fence that says bash', () => {
  const code = `curl ${PETS} -T C:\\pets\\rex.png`
  const options = { languages: ['bash', 'none'] }
  expect(failures(code, options)).toEqual(['1 unintended-expansion'])
  expect(survey(code, options, '')).toMatchObject({ problems: [], groups: [] })
})
