// What gives a block away as cmd or PowerShell. Each sign is something that nobody means in bash.
import type { Span } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import type { Layout } from '../bash/layout.js'

export type Shell = 'cmd' | 'powershell'

export interface Sign extends Span {
  readonly shell: Shell
}

type Signs = readonly (readonly [Shell, RegExp])[]

const AT_COMMAND_START: Signs = [
  ['powershell', /^PS(?: [^>\n]{0,200})?>/],
  ['powershell', /^\$(?:env:)?[A-Za-z_]\w*(?=[ \t]+=|=[ \t]*['"@])|^\$env:\w+/i],
  ['powershell', /^\(?(?:Invoke-(?:WebRequest|RestMethod)|iwr|irm|Get-Content)(?=\s)/i],
  ['powershell', /^(?:& +curl|@['"]$)/m],
  ['cmd', /^[A-Za-z]:\\[^>\n]{0,200}>/],
  ['cmd', /^(?:set +"?\w+=|if not defined |for \/f |@echo off|@?REM |:: )/i],
]

const AS_CREDENTIAL = '(?<=(?:Bearer|Basic|[Tt]oken:?|[Kk]ey:|Authorization:) )'
const SETTING = String.raw`(?:[A-Z\d]+_){1,6}(?:KEY|TOKEN|SECRET|PASSWORD|USER|URL|HOST|ENDPOINT|ID)`
/** SQL patterns and percent-encoding look the same, so the name or its place has to tell. */
const CMD_VARIABLE = new RegExp(
  String.raw`${AS_CREDENTIAL}%[A-Za-z_]\w{2,}%(?![\dA-Fa-f]{2})|(?<=\s"?)%[A-Za-z_]\w{2,}%(?=/)|(?<!'|(?:like|LIKE)\W{1,4})%${SETTING}%`,
  'g',
)

/** Among curl's own arguments, outside quotes. */
const UNQUOTED: Signs = [
  ['cmd', /(?<=[\s"'])\^(?=[ \t]*$)|\^(?=\n[ \t]*--?[A-Za-z])|(?<=\s)\^(?="[^\n]*?\^["\n])/gm],
  ['powershell', /[ \t]`(?=[ \t]*\n[ \t]*(?:>> +)?(?:--?[A-Za-z#]|["'$]|https?:|localhost))/g],
  [
    'powershell',
    /(?<=\s)(?:--%(?= )|-Uri(?= )|-Method(?= [A-Z])|-Headers(?= [@$])|@(?=['"]\n[ \t]*[{[<]))/g,
  ],
]

/** Among curl's own arguments, where bash expands variables. */
const EXPANDED: Signs = [
  ['powershell', /(?<!\\)\$\{?[Ee]nv:(?=[a-z\d]*[A-Z_])[A-Za-z_]\w*|(?<=Bearer )\$env:\w+/g],
  ['powershell', /(?<="[{[] ?)`"/g],
  ['cmd', /\^\\\^"/g],
]

/** These prove nothing in a block that shows bash syntax too. */
const UNLESS_BASH: Signs = [
  ['cmd', CMD_VARIABLE],
  ['cmd', /(?<="\[?\{ ?)""(?=\w+"")/g],
]

/** Git Bash and WSL run `curl.exe` too, but have no use for these escapes. */
const WITH_EXE: Signs = [['powershell', /(?<='\[?\{\s{0,20})\\"|(?<=\w)''(?=\w)/g]]

/** Beside `curl.exe`, a name of any kind will do, if it cannot be percent-encoding. */
const DOUBTFUL_WITH_EXE: Signs = [
  ['cmd', /(?<!'|(?:like|LIKE)\W{1,4})%(?![\dA-Fa-f]{2}(?:%|[^\W_]*%[\dA-Fa-f]{2}))[A-Za-z_]\w*%/g],
  ['powershell', /\$\{?env:[A-Za-z_]\w*/g],
]

/** Each sign among the arguments holds one of these, and few blocks do. */
const IN_EVERY_SIGN = /[\^`%]|-(?:Uri|Method|Headers) |@['"]|[Ee]nv:|""\w|curl\.exe/

/** The start of `C:\pets` or `.\pets`. */
export const WINDOWS_PATH: RegExp = /(?<=^|[\s=@])(?:[A-Za-z]:|\.\.?)\\\w/

const OTHER = '\0'

/**
 * The block with only curl's arguments left: unquoted text as it is, and each quoted string as a
 * run of its quote. So `| grep ^` and the body of a heredoc give no sign.
 */
function outlineArguments({ source, bare, quoted, commands }: Layout): string {
  const outline = applyEdits(OTHER.repeat(source.length + 1), [
    ...bare.map((span) => ({ ...span, text: source.slice(span.start, span.end) })),
    ...quoted.map(({ start, end }) => {
      return { start, end, text: (source[start] === '"' ? '"' : "'").repeat(end - start) }
    }),
    ...commands.map(({ end }) => ({ start: end, end: end + 1, text: '\n' })),
  ])
  return outline.replace(/[^|;\n]+/g, (stage) =>
    /\bcurl\b/.test(stage) ? stage : OTHER.repeat(stage.length),
  )
}

function atCommandStart({ source, commands }: Layout): Sign[] {
  for (const { start, end } of commands) {
    if (source.startsWith('curl', start)) continue
    const text = source.slice(start, end)
    for (const [shell, pattern] of AT_COMMAND_START) {
      const found = pattern.exec(text)
      if (found?.index === 0) return [{ shell, start, end: start + found[0].trimEnd().length }]
    }
  }
  return []
}

/** Found without bash's idea of quoting, which a backtick or backslash in the line can upset. */
function continuedExe({ source, commands }: Layout): Sign[] {
  const pattern = /curl\.exe(?: .*)? ([`^])(?=\n +["'-])/y
  for (const { start } of commands) {
    pattern.lastIndex = start
    const mark = pattern.exec(source)?.[1]
    const end = pattern.lastIndex
    if (mark) return [{ shell: mark === '^' ? 'cmd' : 'powershell', start: end - 1, end }]
  }
  return []
}

/** The first thing in the block that only cmd or PowerShell understands. */
export function findSign(layout: Layout): Sign | undefined {
  const { source } = layout
  if (!IN_EVERY_SIGN.test(source)) return atCommandStart(layout)[0]
  let outline: string | undefined
  const outlined = (): string => {
    outline ??= outlineArguments(layout)
    return outline
  }
  const search = (signs: Signs, place: RegExp): Sign[] =>
    signs.flatMap(([shell, pattern]) => {
      for (const { index, 0: text } of source.matchAll(pattern)) {
        if (!place.test(outlined().charAt(index))) continue
        return { shell, start: index + text.search(/\S/), end: index + text.length }
      }
      return []
    })
  const hasExe = source.includes('curl.exe')
  const [first] = [
    ...atCommandStart(layout),
    ...continuedExe(layout),
    ...search(UNQUOTED, /[^\0"']/),
    ...search(EXPANDED, /[^\0']/),
    ...(hasExe ? search(WITH_EXE, /'/) : []),
  ].sort((a, b) => a.start - b.start)
  if (first) return first
  const [doubtful] = search(hasExe ? [...UNLESS_BASH, ...DOUBTFUL_WITH_EXE] : UNLESS_BASH, /[^\0']/)
  return doubtful && !/\\$|\$[{(A-Z]| '[{[<h]|^export /m.test(source) ? doubtful : undefined
}

/** Bash would drop the backslashes of a path outside quotes. It does not tell cmd from PowerShell. */
export function hasBareWindowsPath(layout: Layout): boolean {
  const paths = [...layout.source.matchAll(new RegExp(WINDOWS_PATH, 'g'))]
  const outline = paths.length > 0 ? outlineArguments(layout) : ''
  return paths.some(({ index }) => /[^\0"']/.test(outline.charAt(index)))
}
