// The mistakes that authors make, as edits to a sound block.
import type { Edit } from '../../src/text/diagnostic.js'

export interface Mistake {
  readonly name: string
  /** The rule that must report it. */
  readonly rule: string
  /** The mistake can be made wherever this matches outside quotes, or in `within`. */
  readonly pattern: RegExp
  readonly replacement: string
  readonly within?: 'json'
  /** Whether --fix brings the request back. */
  readonly isFixed?: boolean
}

const CONTINUED = /(?<! ) \\(?=\n\s*--?[A-Za-z])/g
const HEADER = /(?<=(?:-H|--header) )(["'])([\w-]+): ([\w/][\w /.-]*)\1(?=\s|$)/g
const METHOD = /(?<=\s)(?:-X|--request) (POST|PUT|DELETE)\b/g
const BARE_URL = /(?<=\s)(?<!-[ex] )(https?)(:[\w/.:-]+)(?=\s|$)/g
const KEY = /(?<=[{,]\s*)"(\w+)"(?=: )/g

const mistake = (
  name: string,
  rule: string,
  pattern: RegExp,
  replacement: string,
  rest: Pick<Mistake, 'within' | 'isFixed'> = {},
): Mistake => ({ name, rule, pattern, replacement, ...rest })

const FIXED = { isFixed: true }
const FIXED_JSON = { isFixed: true, within: 'json' } as const

export const mistakes: readonly Mistake[] = [
  mistake('no backslash', 'broken-continuation', CONTINUED, '', FIXED),
  mistake('space after a backslash', 'broken-continuation', CONTINUED, ' \\ ', FIXED),
  mistake('two backslashes', 'broken-continuation', CONTINUED, ' \\\\', FIXED),
  mistake('blank line', 'broken-continuation', CONTINUED, ' \\\n', FIXED),
  mistake('slash for a backslash', 'broken-continuation', CONTINUED, ' /', FIXED),
  mistake('joined lines', 'broken-continuation', / \\\n\s*(?=-)/g, ' \\ ', FIXED),
  mistake('comment after a backslash', 'broken-continuation', CONTINUED, ' \\ # why', FIXED),
  mistake('comment line', 'broken-continuation', CONTINUED, ' \\\n  # why', FIXED),
  mistake('caret', 'foreign-shell', CONTINUED, ' ^'),
  mistake('backtick', 'foreign-shell', CONTINUED, ' `'),
  mistake('curly quotes', 'typographic-character', HEADER, '“$2: $3”', FIXED),
  mistake('curly single quotes', 'typographic-character', HEADER, '‘$2: $3’', FIXED),
  mistake('dash', 'typographic-character', /(?<=\s)--?(?=(?:H|X|d|header|data) )/g, '–', FIXED),
  mistake('no-break space', 'typographic-character', /(?<=\s-[HXd]) /g, '\u00a0', FIXED),
  mistake('no closing quote', 'shell-syntax', HEADER, '$1$2: $3', FIXED),
  mistake('no quotes', 'stray-argument', HEADER, '$2: $3', FIXED),
  mistake('no colon', 'malformed-header', HEADER, '$1$2 $3$1'),
  mistake('variable', 'unexpanded-variable', HEADER, "'$2: $3' -H 'X-Key: $$SHOP_KEY'"),
  mistake('misspelled option', 'unknown-option', /(?<=\s)(?:-H|--header)(?= )/g, '--heder', FIXED),
  mistake('one dash', 'unknown-option', /(?<=\s)--(header|request|data)(?= )/g, '-$1', FIXED),
  mistake('no method', 'missing-value', /(?<=\s)(-X|--request) [A-Z]+(?=[\s\\]+-[Hd] )/g, '$1'),
  mistake('no -X', 'stray-argument', METHOD, '$1', FIXED),
  mistake('method as an option', 'suspicious-method', METHOD, '-$1', FIXED),
  mistake('small -x', 'suspicious-method', METHOD, '-x $1', FIXED),
  mistake('ampersand', 'unquoted-url', BARE_URL, '$1$2?a=1&b=2'),
  mistake('brackets', 'url-glob', BARE_URL, "'$1$2?page[size]=2'"),
  mistake('scheme', 'invalid-url', BARE_URL, 'htp$2'),
  mistake('trailing comma', 'invalid-json', /(["\d])(?=\n\s*\})/g, '$1,', FIXED_JSON),
  mistake('no comma', 'invalid-json', /(["\d]),(?=\n\s*")/g, '$1', FIXED_JSON),
  mistake('comment', 'invalid-json', /,(?=\n\s*")/g, ', // why', FIXED_JSON),
  mistake('bare key', 'invalid-json', KEY, '$1', FIXED_JSON),
  mistake('Python', 'invalid-json', /(?<=": )true\b/g, 'True', FIXED_JSON),
  mistake('curly key', 'typographic-character', KEY, '“$1”', FIXED_JSON),
  mistake('apostrophe', 'shell-syntax', /(?<=": ")(?=\w)/g, "it's ", { within: 'json' }),
]

/** Every place where `mistake` can be made in `source`. */
export function editsFor(
  { pattern, replacement }: Pick<Mistake, 'pattern' | 'replacement'>,
  source: string,
): Edit[] {
  return [...source.matchAll(pattern)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: replacement.replace(/\$([\d$])/g, (_, group) => match[Number(group)] ?? '$'),
  }))
}
