// Finds in one tab's code where each of the reader's values goes, and how it is escaped there.
import type { Span } from '../text/diagnostic.js'
import { encodingAfter, holdsEncodedText } from './encoding.js'
import { type Piece, scan, variableOf } from './scan.js'
import type { Syntax } from './syntaxes.js'
import { escapeText, type Hole, isBaseUrl, type TabTemplate, valueName } from './template.js'
import { type Use, wholeText } from './uses.js'

interface Found extends Span {
  readonly piece: Piece
  readonly uses: readonly Use[]
}

/** Not of a command's output, in which the value is an argument. */
const SHELL_ASSIGNMENT = /^(?:[a-z]+ )?\w+=(?!.*\$\()/

function placeholdersIn(code: string, piece: Piece, uses: readonly Use[]): Found[] {
  const escapes = piece.quote?.escapes ?? { backslashed: '' }
  const spellings = new Map<string, string>()
  for (const { spelling } of uses) {
    if (spelling === undefined) continue
    spellings.set(spelling, spelling).set(escapeText(spelling, escapes), spelling)
    // curl takes an address without its scheme.
    if (spelling.startsWith('http://') && piece.lead === '')
      spellings.set(spelling.slice(7), spelling)
  }
  if (spellings.size === 0) return []
  const longestFirst = [...spellings.keys()].sort((a, b) => b.length - a.length)
  const pattern = new RegExp(longestFirst.map(wholeText).join('|'), 'g')
  return [...code.slice(piece.start, piece.end).matchAll(pattern)].flatMap(({ 0: text, index }) => {
    const spelling = spellings.get(text) ?? ''
    if (isBaseUrl(spelling) && !isBaseUrl(text) && index > 0) return []
    const start = piece.start + index
    return {
      start,
      end: start + text.length,
      piece,
      uses: uses.filter((it) => it.spelling === spelling),
    }
  })
}

function variableIn(piece: Piece, uses: readonly Use[], syntax: Syntax): Found[] {
  const name = valueName(variableOf(piece, syntax) ?? '')
  const own = uses.filter((use) => use.spelling === undefined && use.name === name)
  return own.length > 0 ? [{ start: piece.start, end: piece.end, piece, uses: own }] : []
}

/** A value that is assigned to a variable ends up in each string that uses the variable. None stands for unknown ones. */
function leadsOf(
  code: string,
  { start, piece, uses }: Found,
  pieces: readonly Piece[],
  syntax: Syntax,
): string[] {
  const lead = piece.lead + code.slice(piece.start, start)
  const line = code.slice(code.lastIndexOf('\n', start) + 1, start)
  if (syntax.join === undefined && SHELL_ASSIGNMENT.test(line)) return []
  if (piece.assignedTo === undefined || holdsEncodedText(uses, lead)) return [lead]
  const readers = pieces.filter((it) => it.start > start && it.expression === piece.assignedTo)
  return readers.map((reader) => reader.lead + lead)
}

/** `"Bearer " + read` becomes one literal. */
function asLiteral(
  code: string,
  found: Found,
  pieces: readonly Piece[],
  syntax: Syntax,
): Partial<Hole> {
  const [quote, mark] = syntax.literal
  const at = pieces.indexOf(found.piece)
  const [previous, next] = [pieces[at - 1], pieces[at + 1]]
  const gap = (start: number, end: number): string => code.slice(start, end).replaceAll(' ', '')
  const isLast = code[found.end] !== '.'
  const joinsPrevious =
    previous?.quote === quote && isLast && gap(previous.end, found.start) === mark + syntax.join
  const joinsNext = next?.quote === quote && gap(found.end, next.start) === syntax.join + mark
  return {
    ...(joinsPrevious ? { start: previous.end } : { open: mark }),
    ...(joinsNext ? { end: next.start } : { close: mark }),
  }
}

/** Undefined where the value would run into what stands before it, as after `$NAME`. */
function holeAt(
  code: string,
  found: Found,
  pieces: readonly Piece[],
  syntax: Syntax,
): Hole | undefined {
  const { start, end, piece, uses } = found
  const before = code.slice(Math.max(0, start - 80), start)
  if (piece.quote?.interpolation && /\$\w*$|[#\\]$/.test(before)) return undefined
  const escapes = piece.isNested ? undefined : (piece.quote ?? syntax.literal[0]).escapes
  const hole = {
    name: uses[0]?.name ?? '',
    start,
    end,
    encoding: encodingAfter(leadsOf(code, found, pieces, syntax), uses, syntax),
    ...(escapes && { escapes }),
  }
  if (piece.quote) return hole
  // Inside a Python f-string, only the quotes that the expression has are sure to be free.
  const mark = piece.isNested && piece.expression?.match(/["']/)?.[0]
  return {
    ...hole,
    ...(mark ? { open: mark, close: mark } : asLiteral(code, found, pieces, syntax)),
  }
}

function unusedCode(
  code: string,
  holes: readonly Hole[],
  syntax: Syntax,
): Pick<TabTemplate, 'unused'> {
  const [definition, use] = syntax.readNeeds ?? []
  const match = definition?.exec(code)
  if (!match || !use) return {}
  const covering = [...code.matchAll(use)].map(({ index }) =>
    holes.find(({ start, end }) => start <= index && index < end),
  )
  if (covering.length === 0 || covering.includes(undefined)) return {}
  const names = [...new Set(covering.map((hole) => hole?.name ?? ''))]
  return { unused: { start: match.index, end: match.index + match[0].length, names } }
}

function insideLongestString(code: string, pieces: readonly Piece[]): number {
  const texts = pieces.filter(
    ({ expression, start }) => expression === undefined && /["'`}]/.test(code[start - 1] ?? ''),
  )
  const [{ start, end } = { start: 0, end: 0 }] = texts.sort(
    (a, b) => b.end - b.start - (a.end - a.start),
  )
  return start + Math.max(0, code.slice(start, end).search(/[A-Za-z]/))
}

export function tabTemplate(code: string, uses: readonly Use[], syntax: Syntax): TabTemplate {
  const pieces = scan(code, syntax)
  const found = pieces.flatMap((piece) =>
    piece.expression === undefined
      ? placeholdersIn(code, piece, uses)
      : variableIn(piece, uses, syntax),
  )
  const tried = found.map((it) => holeAt(code, it, pieces, syntax))
  const declined = new Set(found.filter((_, index) => !tried[index]).map((it) => it.uses[0]?.name))
  const holes = tried.filter((hole): hole is Hole => hole !== undefined && !declined.has(hole.name))
  return {
    code,
    stringAt: insideLongestString(code, pieces),
    holes,
    ...unusedCode(code, holes, syntax),
  }
}
