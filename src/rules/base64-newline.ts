import type { Word } from '../shell/bash/word.js'
import { type Finding, insert, type Rule, type RuleContext } from './rule.js'
import { isCredentialPlace } from './support/credentials.js'
import { endsInJsonString } from './support/json-body.js'
import { allOrNone, rewrite } from './support/rewrite.js'
import { findSubstitutions, type Substitution } from './support/substitutions.js'

const ENCODER = /(?:openssl +(?:enc +-)?)?base64\b(?![^|]* (?:-[dD]|--decode)\b)/.source
const TEXT = /(?:'[^']*'|"[^"]*"|[^|'"])*/.source
const ECHO = new RegExp(
  String.raw`^\s*echo(?![\s\\]+[-–—]*[eE]?ne?\b| +-e .*\\c)\b${TEXT}\|\s*${ENCODER}`,
)
const OTHER_NEWLINE = new RegExp(
  String.raw`^\s*(?:printf +(?:'[^']*\\n'|"[^"]*\\n")${TEXT}\|\s*${ENCODER}|${ENCODER}[^|]*<<<)`,
)
const WRAPS = new RegExp(String.raw`(?:^|\|)\s*${ENCODER}(?![^|]* (?:-[wbA]|--wrap|--break))[^|]*$`)
/** GNU base64 breaks its output after 76 characters, which hold this many bytes. */
const BYTES_IN_LINE = 57

function checkLiteral(header: Word): Finding | undefined {
  const [, before, encoded] = /^([\w-]+: *Basic +)([A-Za-z\d+/]{4,}=*)$/i.exec(header.text) ?? []
  if (!before || !encoded || encoded.length % 4 !== 0 || encoded.endsWith('===')) return undefined
  const login = /^([ -9;-~]*:[ -~]*)\r?\n$/.exec(atob(encoded))?.[1]
  if (!login) return undefined
  const span = header.slice(before.length)
  return {
    span,
    message:
      'These credentials were encoded with a line break at their end, which becomes part of the password. Encode them without it, or write `--user`.',
    fix: allOrNone([rewrite(span, btoa(login))]),
  }
}

function checkEncoded(substitution: Substitution, { quote }: RuleContext): Finding | undefined {
  const { piece, option, before, code, locate } = substitution
  const isEcho = ECHO.test(code)
  if (!(isEcho || OTHER_NEWLINE.test(code)) || !isCredentialPlace(option, before)) return undefined
  const command = locate(code.search(/\S/), /\w+/.exec(code)?.[0].length ?? 1)
  const advice = isEcho ? 'Write `echo -n`' : 'Pipe from `printf %s`'
  return {
    span: command ?? piece,
    message: `A line break is encoded along with the credentials${command ? '' : ` in ${quote(piece)}`}, and the server rejects them. ${advice}.`,
    fix: isEcho && command ? [insert(command.end, ' -n')] : undefined,
  }
}

function checkWrapping({ option, before, code, locate }: Substitution): Finding | undefined {
  const needsOneLine = option === 'header' || option === 'url' || endsInJsonString(before)
  const text = /^\s*(?:echo|printf) ([^|$`]*)\|/.exec(code)?.[1]
  const isShort = text !== undefined && text.length <= BYTES_IN_LINE
  const span = locate(code.lastIndexOf('base64'), 'base64'.length)
  const end = locate(code.trimEnd().length, 0)
  if (!span || !end || !needsOneLine || isShort || !WRAPS.test(code)) return undefined
  return {
    span,
    severity: 'info',
    message: `On Linux, \`base64\` breaks its output into lines after ${BYTES_IN_LINE} bytes. If the input can be longer, add \`| tr -d '\\n'\`.`,
    fix: [insert(end.start, " | tr -d '\\n'")],
    fixKind: 'suggestion',
  }
}

export const base64Newline: Rule = {
  id: 'base64-newline',
  severity: 'warning',
  fixable: true,
  triggers: [/basic |\$\S|`/i],
  *checkRequest(reading, context) {
    for (const { value } of reading.args.all('header')) {
      const finding = checkLiteral(value.withDefinitions())
      if (finding) yield finding
    }
    for (const substitution of findSubstitutions(reading, context)) {
      if (!substitution.code.includes('base64')) continue
      const finding = checkEncoded(substitution, context) ?? checkWrapping(substitution)
      if (finding) yield finding
    }
  },
}
