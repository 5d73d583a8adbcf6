import fc from 'fast-check'
import type { RequestCase } from '../support/cases.js'

/** WIRE_SEED explores other commands. */
export const seed = Number(process.env.WIRE_SEED ?? 1)

// biome-ignore format: grouped by what they are awkward for
const ascii = [
  'a', 'Z9', ' ', '0',
  "'", '"', '\\', '`', '$', '${x}', '$(x)', '!', '#', '*', '~', '|', '<', '>',
  '{', '}', '#{x}', '%s', '\\n', '"""', '*/', '</script>', '__proto__',
  '&', '=', '+', '%', '%41', '%2F', '?', '/', ';', ':', ',', '@', '[', ']', '-',
]
const unicode = ['é', '東京', '😀', '\u2028', '\u00a0', '\ufeff']
const controls = ['\n', '\r\n', '\t', '\x1b', '\x7f']

const textOf = (pieces: readonly string[]): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((chosen) => chosen.join(''))

const anyText = textOf([...ascii, ...unicode, ...controls])
const oneLine = textOf([...ascii, ...unicode])
const headerText = textOf(ascii)
// The manual's assumptions on variables rule out a backslash before a separator.
const variableText = textOf(ascii.filter((piece) => piece !== '\\'))
const urlText = textOf([...ascii, 'é', '東京'].filter((piece) => !/[ #]/.test(piece)))

const singleQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`
const doubleQuoted = (text: string): string => `"${text.replace(/["$`\\]/g, '\\$&')}"`
const hex = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`
const ansiQuoted = (text: string): string => `$'${text.replace(/[\0-\x1f\x7f'\\]/g, hex)}'`

function backslashed(text: string): string {
  if (text === '' || /[^ -~]/.test(text)) return singleQuoted(text)
  return text.replace(/\W/g, '\\$&')
}

// A CRLF typed in a block is the page's line end, so a carriage return needs an escape.
const quoting = fc
  .constantFrom(singleQuoted, doubleQuoted, ansiQuoted, backslashed)
  .map((quote) => (text: string) => (text.includes('\r') ? ansiQuoted(text) : quote(text)))

/** One shell word that changes its style of quoting somewhere along the way. */
function word(value: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.tuple(value, quoting, quoting, fc.nat(12)).map(([text, first, second, cut]) => {
    const characters = [...text]
    if (cut === 0 || cut >= characters.length) return first(text)
    return first(characters.slice(0, cut).join('')) + second(characters.slice(cut).join(''))
  })
}

function option(name: string, prefix: string, text: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return word(text.map((value) => prefix + value)).map((quoted) => `${name} ${quoted}`)
}

/** The value is followed by a variable. */
const withVariable = (argument: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  argument.map((text) => `${text}"\${AWKWARD}"`)

const several = (...choices: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 }).map((list) => list.join(' '))

const jsonLeaf = fc.oneof(anyText, fc.integer(), fc.double({ noNaN: true }), fc.boolean())
const json = fc
  .dictionary(anyText, fc.oneof(jsonLeaf, fc.array(jsonLeaf, { maxLength: 2 })), { maxKeys: 3 })
  .map((value) => JSON.stringify(value))

const plain = "-H 'Content-Type: text/plain'"

const body = fc.oneof(
  several(
    option('-d', 'a=', anyText),
    option('--data-raw', '', anyText),
    option('--data-urlencode', 'b=', anyText),
    withVariable(option('--data-urlencode', 'c=', anyText)),
  ),
  several(option('-G --data-urlencode', 'q=', anyText), option('--url-query', 'r=', anyText)),
  several(
    option('--form-string', 'a=', anyText),
    withVariable(option('--form-string', 'b=', oneLine)),
    option('-F', 'c=@cat.png;filename=x', textOf(['a', ' b', 'é', "'", '$', '%', '.txt'])),
  ),
  option('--json', '', json),
  option(`${plain} --data-raw`, '', anyText),
  withVariable(option(`${plain} --data-binary`, 'x', anyText)),
  word(anyText).map((quoted) => `${plain} --data-binary @- <<< ${quoted}`),
  anyText.map((text) => `${plain} --data-binary @- <<'END'\n${text.replaceAll('\r', '')}\nEND`),
)

const header = fc.oneof(
  option('-H', 'X-Note: x', headerText),
  withVariable(option('-H', 'X-Note: x', headerText)),
  option('-A', 'x', headerText),
  option('-b', 'id=', headerText),
  option('-u', 'demo:', oneLine),
)

const path = word(fc.tuple(urlText, urlText).map(([a, b]) => `x${a}?q=${b}`))

/** A valid command with awkward strings in every position and every style of quoting. */
export const awkwardCommand: fc.Arbitrary<Omit<RequestCase, 'id'>> = fc
  .tuple(path, header, body, variableText)
  .map(([urlPath, headerOption, bodyOptions, value]) => ({
    source: `curl -g https://api.example.com/${urlPath} ${headerOption} ${bodyOptions}`,
    env: { AWKWARD: `x${value}x` },
  }))
