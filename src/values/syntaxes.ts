// The targets that take a reader's values: how their code quotes text and reads a variable.
// test/wire/reader-values.test.ts runs each of them.
import type { Escapes } from './template.js'

export interface Quote {
  /** The whole literal. The group `body` is its text. */
  readonly pattern: RegExp
  /** Undefined where a value cannot be escaped. */
  readonly escapes?: Escapes
  /** The group `code` is the expression. A match without it is an escape, to be passed over. */
  readonly interpolation?: RegExp
}

export interface Syntax {
  /** Comments, and whatever else is no part of a request. */
  readonly skipped: RegExp
  /** The first that matches counts. */
  readonly quotes: readonly Quote[]
  /** An expression that reads an environment variable, whose name is its last word. */
  readonly read: RegExp
  /** The literal that takes the place of such an expression, and its delimiter. */
  readonly literal: readonly [Quote, string]
  /** The operator that joins strings. A shell has none, and writes pairs and JSON only as text. */
  readonly join: string | undefined
  readonly writesJsonAsText?: true
  /** An import or a function that `read` needs, and any use of it. Compilers mind an unused one. */
  readonly readNeeds?: readonly [definition: RegExp, use: RegExp]
}

const DOUBLE = /"(?<body>(?:\\.|[^"\\\n])*)"/
const SINGLE = /'(?<body>(?:\\.|[^'\\\n])*)'/
const TRIPLE = /"""(?<body>(?:\\[\s\S]|[^\\])*?)"""/
const TRIPLE_SINGLE = /'''(?<body>(?:\\[\s\S]|[^\\])*?)'''/
const LONG_SINGLE = /'(?<body>(?:\\[\s\S]|[^'\\])*)'/
const BRACES = { '{': '{{', '}': '}}' }
const IN_BRACES = /\{\{|\{(?<code>[^{}]*)\}/

const double: Quote = { pattern: DOUBLE, escapes: { backslashed: '\\"' } }
const single: Quote = { pattern: SINGLE, escapes: { backslashed: "\\'" } }
const longSingle: Quote = { ...single, pattern: LONG_SINGLE }

const around = (before: string, { source }: RegExp, after = ''): RegExp =>
  new RegExp(before + source + after)

/** `opening` ends with the marker, in the group `marker`. */
const heredoc = (opening: RegExp): RegExp =>
  around('', opening, String.raw`.*\n(?<body>[\s\S]*?)\n[ \t]*\k<marker>\b(?![ \t]*\w)`)

const IN_SHELL = /\\[\s\S]|(?<code>\$\w+|\$\{[^{}]*\}|\$\((?:[^()]|\([^()]*\))*\))/
const shellWord: Quote = {
  pattern: /(?<body>(?:\\.|\$\{[^{}]*\}|<[\w.-]+>|[^\s'"\\|&;()<>])+)/,
  escapes: { backslashed: ' !"#$&\'()*;<>?[\\]^`{|}~' },
  interpolation: IN_SHELL,
}

const shell: Syntax = {
  skipped: /(?<!\S)#.*|\bjq(?: +-[\w-]+)* +'[^']*'/,
  quotes: [
    { pattern: heredoc(/<<-? ?['"\\](?<marker>\w+)/), escapes: { backslashed: '' } },
    {
      pattern: heredoc(/<<-? ?(?<marker>\w+)\b(?!>)/),
      escapes: { backslashed: '\\$`' },
      interpolation: IN_SHELL,
    },
    // printf reads escapes in its format, and so does echo in some shells.
    { pattern: /(?<=\b(?:printf|echo)(?: -\w+)? )'(?<body>[^']*)'/ },
    { ...longSingle, pattern: around('\\$', LONG_SINGLE) },
    { pattern: /'(?<body>[^']*)'/, escapes: { backslashed: '', replaced: { "'": "'\\''" } } },
    {
      pattern: /(?<=\b(?:printf|echo)(?: -\w+)? )"(?<body>(?:\\[\s\S]|[^"\\])*)"/,
      interpolation: IN_SHELL,
    },
    {
      pattern: /"(?<body>(?:\\[\s\S]|\$\([^()]*\)|\$(?!\([^()]*\))|[^"\\$])*)"/,
      // At a prompt, `!` recalls the history, and a backslash before it would stay.
      escapes: { backslashed: '\\"$`', replaced: { '!': `"'!'"` } },
      interpolation: IN_SHELL,
    },
    shellWord,
  ],
  read: /\$(?:\w+|\{\w+\})/,
  literal: [shellWord, ''],
  join: undefined,
  writesJsonAsText: true,
}

const javascript: Syntax = {
  skipped: /\/\/.*/,
  quotes: [
    double,
    single,
    {
      pattern: /`(?<body>(?:\\[\s\S]|[^`\\])*)`/,
      escapes: { backslashed: '\\`$' },
      interpolation: /\\[\s\S]|\$\{(?<code>[^{}]*)\}/,
    },
  ],
  read: /process\.env\.\w+|requireEnv\("\w+"\)/,
  literal: [double, '"'],
  join: '+',
}

const pythonStrings = [TRIPLE, TRIPLE_SINGLE, DOUBLE, SINGLE].map((pattern, index) => ({
  pattern,
  escapes: { backslashed: index % 2 === 0 ? '\\"' : "\\'" },
}))

const python: Syntax = {
  skipped: /#.*/,
  quotes: [
    ...pythonStrings.map(({ pattern, escapes }) => ({
      pattern: around('f', pattern),
      escapes: { ...escapes, replaced: BRACES },
      interpolation: IN_BRACES,
    })),
    ...pythonStrings.map(({ pattern }) => ({ pattern: around('[rb]', pattern) })),
    ...pythonStrings,
  ],
  read: /os\.environ\[["']\w+["']\]|require_env\("\w+"\)/,
  literal: [double, '"'],
  join: '+',
  readNeeds: [/^import os\n\n(?=import|from)|^import os\n/m, /\bos\./g],
}

const go: Syntax = {
  skipped: /\/\/.*|'(?:\\.|[^'\\])'/,
  quotes: [
    double,
    { pattern: /`(?<body>[^`]*)`/, escapes: { backslashed: '', replaced: { '`': '` + "`" + `' } } },
  ],
  read: /(?:os\.Getenv|requireEnv)\("\w+"\)/,
  literal: [double, '"'],
  join: '+',
  readNeeds: [/^\t"os"\n/m, /\bos\./g],
}

const IN_RUBY = /\\[\s\S]|#\{(?<code>[^{}]*)\}/
const rubyString: Quote = {
  pattern: /"(?<body>(?:\\.|#\{[^{}\n]*\}|#(?!\{)|[^"\\\n#])*)"/,
  escapes: { backslashed: '\\"#' },
  interpolation: IN_RUBY,
}

const ruby: Syntax = {
  skipped: /#.*/,
  quotes: [
    { pattern: heredoc(/<<[~-]'(?<marker>\w+)/), escapes: { backslashed: '' } },
    {
      pattern: heredoc(/<<[~-](?<marker>\w+)/),
      escapes: { backslashed: '\\#' },
      interpolation: IN_RUBY,
    },
    rubyString,
    longSingle,
  ],
  read: /(?:ENV\.fetch|require_env)\("\w+"\)/,
  literal: [rubyString, '"'],
  join: '+',
}

const IN_PHP = /\\[\s\S]|\{(?<code>\$[^{}]*)\}/

const php: Syntax = {
  skipped: /\/\/.*/,
  quotes: [
    { pattern: heredoc(/<<<'(?<marker>\w+)/), escapes: { backslashed: '' } },
    {
      pattern: heredoc(/<<<(?<marker>\w+)/),
      escapes: { backslashed: '\\$' },
      interpolation: IN_PHP,
    },
    { pattern: DOUBLE, escapes: { backslashed: '\\"$' }, interpolation: IN_PHP },
    longSingle,
  ],
  read: /(?:getenv|requireEnv)\('\w+'\)/,
  literal: [longSingle, "'"],
  join: '.',
}

const javaString: Quote = { pattern: DOUBLE, escapes: { backslashed: '\\"', isAscii: true } }

const java: Syntax = {
  skipped: go.skipped,
  quotes: [TRIPLE, DOUBLE].flatMap((pattern) => [
    {
      // The lookahead fixes the end of the literal, so that a later one's call does not count.
      pattern: around('(?=(?<literal>', pattern, String.raw`))\k<literal>(?=\s*\.formatted\()`),
      escapes: { backslashed: '\\"', replaced: { '%': '%%' }, isAscii: true as const },
    },
    pattern === DOUBLE ? javaString : { ...javaString, pattern },
  ]),
  read: /(?:System\.getenv|requireEnv)\("\w+"\)/,
  literal: [javaString, '"'],
  join: '+',
  writesJsonAsText: true,
}

const RAW_STRING = /(?<marker>"{3,})(?<body>[\s\S]*?)\k<marker>/

const csharp: Syntax = {
  skipped: go.skipped,
  quotes: [
    { pattern: around('\\$\\$+', RAW_STRING), interpolation: /\{\{+(?<code>\w+)\}\}/ },
    { pattern: around('\\$', RAW_STRING), interpolation: IN_BRACES },
    { pattern: RAW_STRING },
    {
      pattern: /\$"(?<body>(?:\\.|\{\{|\{[^{}\n]*\}|[^"\\\n{])*)"/,
      escapes: { backslashed: '\\"', replaced: BRACES },
      interpolation: IN_BRACES,
    },
    double,
  ],
  read: /Environment\.GetEnvironmentVariable\("\w+"\) \?\? ""|RequireEnv\("\w+"\)/,
  literal: [double, '"'],
  join: '+',
  readNeeds: [/\n\nstatic string RequireEnv\(.*(?:\n .*)+/, /RequireEnv\("/g],
}

export const syntaxes: Readonly<Record<string, Syntax>> = {
  curl: shell,
  fetch: javascript,
  axios: javascript,
  python,
  go,
  node: javascript,
  ruby,
  php,
  java,
  httpx: python,
  csharp,
  okhttp: java,
  guzzle: php,
  ky: javascript,
  got: javascript,
}

/** Their code is written for either http or https, so another base URL may not work in it. */
export const BOUND_TO_SCHEME: readonly string[] = ['node', 'ruby']
