// A browser's "Copy as PowerShell", which is no curl command but a call of Invoke-WebRequest.
import { quoteText } from '../../shell/bash/quote.js'

/** The only expansion that a browser writes is that of a character's code. */
const STRING = /"([^"`$]*(?:(?:`.|\$\(\[char\]\d+\))[^"`$]*)*)"/.source

interface Session {
  cookies: string[]
  readonly commands: string[][]
}

type Reader = (session: Session, first: string, second: string) => unknown

const add = ({ commands }: Session, ...words: string[]): unknown => commands.at(-1)?.push(...words)

const startSession: Reader = (session) => {
  session.cookies = []
}

/** The first pattern that fits reads on. `<>` stands for a string. */
const GRAMMAR: readonly (readonly [RegExp, Reader?])[] = [
  [/[\s`;]+|-UseBasicParsing|-Headers @\{|\}|\$session\.UserAgent = <>/],
  [/\$session = New-Object Microsoft\.PowerShell\.Commands\.WebRequestSession/, startSession],
  [
    /\$session\.Cookies\.Add\(\(New-Object System\.Net\.Cookie\(<>, <>, <>, <>\)\)\)/,
    ({ cookies }, name, value) => cookies.push(`${name}=${value}`),
  ],
  [/Invoke-WebRequest/, ({ commands }) => commands.push([])],
  [/-Uri <>/, (session, url) => add(session, url)],
  [/-(?:Custom)?Method (?:<>|(\w+))/, (session, a, b) => add(session, '-X', a || b.toUpperCase())],
  [
    /-WebSession \$session/,
    (session) => session.cookies.length > 0 && add(session, '-b', session.cookies.join('; ')),
  ],
  [/-ContentType <>/, (session, type) => add(session, '-H', `Content-Type: ${type}`)],
  [
    /-Body (?:<>|\(\[System\.Text\.Encoding\]::UTF8\.GetBytes\(<>\)\))/,
    (session, plain, encoded) => add(session, '--data-raw', plain || encoded),
  ],
  [/<> ?= ?<>/, (session, name, value) => add(session, '-H', `${name}: ${value}`)],
]

const readers = GRAMMAR.map(([{ source }, read]) => {
  return {
    pattern: new RegExp(
      source.replaceAll('<>', () => STRING),
      'sy',
    ),
    read,
  }
})

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

function decode(string: string = ''): string {
  return string.replace(/`(.)|\$\(\[char\](\d+)\)/gs, (_, escaped?: string, code?: string) =>
    escaped === undefined ? String.fromCharCode(Number(code)) : (ESCAPES[escaped] ?? escaped),
  )
}

/** The requests as curl commands. Undefined for anything that a browser would not have written. */
export function fromWebRequest(source: string): string | undefined {
  const session: Session = { cookies: [], commands: [] }
  for (let position = 0; position < source.length; ) {
    const start = position
    for (const { pattern, read } of readers) {
      pattern.lastIndex = start
      const found = pattern.exec(source)
      if (!found) continue
      read?.(session, decode(found[1]), decode(found[2]))
      position = pattern.lastIndex
      break
    }
    if (position === start) return undefined
  }
  const lines = session.commands.map((words) => ['curl', ...words.map(quoteText)].join(' '))
  return lines.join('\n') || undefined
}
