import { StreamLanguage, type StreamParser, type StringStream } from '@codemirror/language'
import { c, clike, csharp, dart, java, kotlin } from '@codemirror/legacy-modes/mode/clike'
import { clojure } from '@codemirror/legacy-modes/mode/clojure'
import { go } from '@codemirror/legacy-modes/mode/go'
import { http } from '@codemirror/legacy-modes/mode/http'
import { javascript, json } from '@codemirror/legacy-modes/mode/javascript'
import { julia } from '@codemirror/legacy-modes/mode/julia'
import { lua } from '@codemirror/legacy-modes/mode/lua'
import { oCaml } from '@codemirror/legacy-modes/mode/mllike'
import { perl } from '@codemirror/legacy-modes/mode/perl'
import { powerShell } from '@codemirror/legacy-modes/mode/powershell'
import { python } from '@codemirror/legacy-modes/mode/python'
import { r } from '@codemirror/legacy-modes/mode/r'
import { ruby } from '@codemirror/legacy-modes/mode/ruby'
import { rust } from '@codemirror/legacy-modes/mode/rust'
import { shell } from '@codemirror/legacy-modes/mode/shell'
import { swift } from '@codemirror/legacy-modes/mode/swift'
import { yaml } from '@codemirror/legacy-modes/mode/yaml'
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight'

export interface Token {
  readonly text: string
  readonly className: string
}

/** Longer code is shown plain, so that typing stays quick. */
const LONGEST_HIGHLIGHTED = 50_000

const PHP_KEYWORDS = 'echo else false fn function if new null return throw true use while'.split(
  ' ',
)
const php = clike({
  name: 'php',
  keywords: Object.fromEntries(PHP_KEYWORDS.map((word) => [word, true])),
  multiLineStrings: true,
  hooks: { $: (stream: StringStream) => (stream.eatWhile(/\w/) ? 'def' : false) },
})

/** The mode knows only cmdlets, and would take the `data` of `--data` for a keyword. */
const powerShellWithFlags: StreamParser<unknown> = {
  ...powerShell,
  token(stream, state) {
    const startsWord = stream.string[stream.pos - 1] === ' '
    return startsWord && stream.match(/^--?\w[\w.-]*(?= |$)/)
      ? 'attribute'
      : powerShell.token(stream, state)
  },
}

const modes: Record<string, StreamParser<unknown>> = {
  c,
  clojure,
  csharp,
  dart,
  elixir: ruby,
  go,
  http,
  java,
  js: javascript,
  javascript,
  json,
  julia,
  kotlin,
  lua,
  ocaml: oCaml,
  perl,
  php,
  powershell: powerShellWithFlags,
  python,
  r,
  ruby,
  rust,
  swift,
  yaml,
}
const languages = new Map(
  Object.entries(modes).map(([lang, mode]) => [lang, StreamLanguage.define(mode)]),
)

export const shellLanguage = StreamLanguage.define(shell)

export const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.meta], class: 'token-keyword' },
  { tag: [tags.string, tags.regexp], class: 'token-string' },
  { tag: [tags.number, tags.bool, tags.atom, tags.attributeName], class: 'token-constant' },
  { tag: [tags.standard(tags.variableName), tags.typeName], class: 'token-name' },
  { tag: tags.definition(tags.variableName), class: 'token-variable' },
  { tag: tags.comment, class: 'token-comment' },
])

/** The code in runs of one colour. A language without a mode of its own is read as shell. */
export function tokenize(code: string, lang: string): Token[] {
  if (code.length > LONGEST_HIGHLIGHTED) return [{ text: code, className: '' }]
  const tree = (languages.get(lang) ?? shellLanguage).parser.parse(code)
  const tokens: Token[] = []
  highlightCode(
    code,
    tree,
    highlighter,
    (text, className) => tokens.push({ text, className }),
    () => tokens.push({ text: '\n', className: '' }),
  )
  return tokens
}
