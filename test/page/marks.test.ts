import { describe, expect, test } from 'vitest'
import { readPage, surveyText } from '../../src/adapters/text/read.js'
import { fixPage } from '../../src/cli/pages/fix.js'
import { markedLines } from '../../src/page/line-marks.js'
import { splitMeta } from '../../src/page/meta.js'
import { resolvePageSettings } from '../../src/page/settings.js'

const COMMAND = [
  '# Add a pet',
  "curl -H 'X-Trace: 1' \\",
  `  --json '{"name": "Rex", "notes": "A long text, so that the body needs several lines",`,
  `  "owner": {"name": "Ann"},`,
  `  "age": 3}' \\`,
  '  -sS https://api.example.com/pets',
].join('\n')

function blocksOf(info: string, code = COMMAND) {
  const page = readPage(`~~~${info}\n${code}\n~~~`, 'markdown')
  const group = surveyText(page, resolvePageSettings(), { tabs: true }).groups[0]?.group
  const tabs = Object.fromEntries(group?.tabs.map((tab) => [tab.id, tab]) ?? [])
  return { ...tabs, output: group?.output } as typeof tabs
}

/** The text of the lines that are marked in a tab. */
function marked(info: string, id: string, source?: string): string {
  const { code = '', hostMeta = '' } = blocksOf(info, source)[id] ?? {}
  const lines = splitMeta(hostMeta).flatMap(({ text }) => markedLines(text, code) ?? [])
  return lines.map((line) => code.split('\n')[line - 1]?.trim()).join('\n')
}

test.each([
  ['{1}', 'curl', /^# Add a pet$/],
  ['{5}', 'curl', /^"age": 3\n\}'.*$/],
  ['{6}', 'curl', /^curl https:\S+ \\\n--silent \\\n--show-error.*$/],
  ['{2}', 'python', /^.*"X-Trace": "1".*$/],
  ['{4}', 'python', /^"owner": \{"name": "Ann"\},$/],
  ['{5}', 'fetch', /^age: 3,$/],
  ['{6}', 'go', /^.*api.example.com\/pets.*$/],
  ['{1}', 'go', /^$/],
])('%s follows into the %s tab', (mark, id, expected) => {
  expect(marked(`curl ${mark}`, id)).toMatch(expected)
})

test.each(['{5}', 'ins={5}', 'mark={"new":5}', 'highlight=5', 'hl_lines="5"', 'highlight={5-5}'])(
  '%s keeps its spelling',
  (mark) => {
    expect(blocksOf(`curl ${mark}`).python?.hostMeta.replace(/\d+/, '5')).toBe(
      mark.replace('-5', ''),
    )
    expect(marked(`curl ${mark}`, 'python')).toBe('"age": 3,')
  },
)

test('a mark may be attached to the language, and reach past the end', () => {
  expect(marked('curl{5}', 'python')).toBe('"age": 3,')
  expect(marked('curl {6-99999999999}', 'python')).toContain('/pets')
})

test('other options reach every tab unchanged', () => {
  const meta = 'wrap showLineNumbers{5} startLineNumber=3 "Rex" /a{2}/'
  const { output: _, ...tabs } = blocksOf(`curl ${meta}`)
  expect(Object.values(tabs).map(({ hostMeta }) => hostMeta)).toEqual(Array(5).fill(meta))
})

test('a name that the client code also uses for something else is not followed', () => {
  const source = `curl https://api.example.com/pets \\\n  --json '{"method": "card"}'`
  expect(marked('curl {2}', 'fetch', source)).toBe('')
})

test('a mark on pasted output goes to the output', () => {
  const source = '$ curl https://api.example.com/pets\n{\n  "id": 7\n}'
  expect(marked('curl {3}', 'output', source)).toBe('"id": 7')
  expect(marked('curl {3}', 'curl', source)).toBe('')
})

describe('comments for the highlighter', () => {
  const PETS = 'https://api.example.com/pets'
  const body = (lines: string) =>
    `curl ${PETS} --json '{\n"name": "${'Rex '.repeat(15)}",\n${lines}\n}'`
  const pageOf = (code: string) => readPage(`~~~bash\n${code}\n~~~`, 'markdown')
  const settings = resolvePageSettings({ languages: ['bash'] })
  const survey = (code: string) => surveyText(pageOf(code), settings, { tabs: true })

  test.each([
    '# highlight-next-line\n"age": 3',
    '  // highlight-start\n"age": 3\n  // highlight-end',
    '"age": 3 # [!code highlight]',
    '// [!code hl]\n"age": 3',
  ])('%j becomes a line mark', (lines) => {
    expect(survey(body(lines))).toMatchObject({ problems: [], groups: [{}] })
    expect(marked('curl', 'curl', body(lines))).toBe('"age": 3')
    expect(blocksOf('curl', body(lines)).go?.code).not.toMatch(/highlight|!code/)
  })

  test.each([
    `curl ${PETS} \\ # [!code ++]\n  -H 'A: b'`,
    `ls\ncurl ${PETS} \\\n  # highlight-next-line\n  -H 'A: b'`,
  ])('%j passes, and stays as written', (code) => {
    expect(survey(code)).toMatchObject({ blocks: 1, problems: [], groups: [] })
  })

  test('a mistake below one is reported and repaired in its place', () => {
    const code = (comma: string) => body(`# highlight-next-line\n"age": 3${comma} # [!code focus]`)
    expect(survey(code(',')).problems).toMatchObject([{ start: { line: 5, column: 9 } }])
    expect(fixPage(pageOf(code(',')), settings, { normalize: true }).text).toBe(
      pageOf(code('')).text,
    )
  })
})
