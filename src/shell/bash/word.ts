import type { Expansion, Value } from '../../request/value.js'
import type { Span } from '../../text/diagnostic.js'

/** Stands for an expansion in a word's text. No real argument can hold this character. */
export const HOLE = '\0'

export type Quoting = 'none' | 'single' | 'double' | 'escape' | 'heredoc' | 'quoted-heredoc'

/** A run of a word that has one origin: plain text, one escape or one expansion. */
export interface Piece extends Span {
  readonly text: string
  readonly quoting: Quoting
  readonly expansion?: Expansion
  /** An expansion as it was typed, such as `${N:-10}`. */
  readonly typed?: string
  /** For one of the block's constants, the word that was assigned to it. */
  readonly definition?: Word | undefined
}

/**
 * `inlined`: holds text that a substitution stands for. `split`: the shell makes several arguments of
 * it. `bytes`: not UTF-8. `pipe`: holds `<(…)`. In each case the pieces do not say enough to quote the
 * word afresh.
 */
export type Oddity = 'inlined' | 'split' | 'bytes' | 'pipe'

/** An argument after quote removal, which knows where in the source each character came from. */
export class Word implements Span {
  /** The argument, with a `HOLE` for each expansion, so that it can be searched as a string. */
  readonly text: string
  readonly start: number
  readonly end: number
  /** Where each piece starts in `text`. Few words are ever cut at a later piece. */
  private offsets: number[] | undefined

  constructor(
    readonly pieces: readonly Piece[],
    span: Span,
    readonly oddity?: Oddity,
  ) {
    let text = ''
    for (const piece of pieces) text += piece.text
    this.text = text
    this.start = span.start
    this.end = span.end
  }

  /** A word that is not written in the source, but stands for what `span` holds. */
  static of(value: Value, span: Span): Word {
    const { start, end } = span
    const pieces = value.map((part): Piece => {
      if (typeof part === 'string') return { start, end, quoting: 'escape', text: part }
      return { start, end, quoting: 'escape', text: HOLE, expansion: part }
    })
    return new Word(pieces, span)
  }

  static join(words: readonly Word[], span: Span): Word {
    const pieces = words.flatMap((word) => word.pieces)
    return new Word(pieces, span, words.find((word) => word.oddity)?.oddity)
  }

  get isLiteral(): boolean {
    return !this.text.includes(HOLE)
  }

  get value(): Value {
    const parts: (string | Expansion)[] = []
    let text = ''
    for (const piece of this.pieces) {
      if (!piece.expansion) text += piece.text
      else {
        if (text) parts.push(text)
        parts.push(piece.expansion)
        text = ''
      }
    }
    if (text) parts.push(text)
    return parts
  }

  /** Each piece, with where it starts in `text`. */
  *withOffsets(): Iterable<[Piece, number]> {
    let offset = 0
    for (const piece of this.pieces) {
      yield [piece, offset]
      offset += piece.text.length
    }
  }

  /** The index of the piece that holds `offset`, and where in `text` that piece starts. */
  private pieceAt(offset: number): [number, number] {
    if (offset < (this.pieces[0]?.text.length ?? 1)) return [0, 0]
    let length = 0
    this.offsets ??= this.pieces.map(({ text }) => {
      length += text.length
      return length - text.length
    })
    let low = 0
    let high = this.offsets.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((this.offsets[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    return [low, this.offsets[low] ?? 0]
  }

  /** The part between two offsets into `text`. Its span is where that part stands in the source. */
  slice(from: number, to: number = this.text.length): Word {
    if (from === 0 && to >= this.text.length && this.pieces.length === 0) return this
    const pieces: Piece[] = []
    for (let [index, offset] = this.pieceAt(from); from < to; index++) {
      const piece = this.pieces[index]
      if (!piece || offset >= to) break
      const part = cut(piece, Math.max(from - offset, 0), Math.min(to - offset, piece.text.length))
      if (part.text) pieces.push(part)
      offset += piece.text.length
    }
    const start = pieces[0]?.start ?? this.pieces.at(-1)?.end ?? this.end
    return new Word(pieces, { start, end: Math.max(start, pieces.at(-1)?.end ?? 0) }, this.oddity)
  }

  /** Without the white space at both ends. */
  trim(): Word {
    let from = 0
    let to = this.text.length
    while (from < to && ' \t\r\n'.includes(this.text.charAt(from))) from++
    while (from < to && ' \t\r\n'.includes(this.text.charAt(to - 1))) to--
    return from === 0 && to === this.text.length ? this : this.slice(from, to)
  }

  /** With the block's constants written out, for when curl would read syntax in their text. */
  withConstants(): Word {
    if (!this.pieces.some(isConstant)) return this
    const pieces = this.pieces.flatMap((piece) =>
      piece.expansion?.kind === 'constant' ? Word.of(piece.expansion.value, piece).pieces : piece,
    )
    return new Word(pieces, this, this.oddity)
  }

  /** The same text as `withConstants`, but each character points to where it was assigned. */
  withDefinitions(): Word {
    if (!this.pieces.some(isConstant)) return this
    const pieces = this.pieces.flatMap((piece) => piece.definition?.pieces ?? piece)
    return new Word(pieces, this, this.oddity)
  }
}

const isConstant = ({ expansion }: Piece): boolean => expansion?.kind === 'constant'

function cut(piece: Piece, from: number, to: number): Piece {
  if (from === 0 && to === piece.text.length) return piece
  const text = piece.text.slice(from, to)
  if (piece.quoting === 'escape') return { ...piece, text }
  return { start: piece.start + from, end: piece.start + to, text, quoting: piece.quoting }
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end })

export const spanOfNode = ({ pos, end }: { pos: number; end: number }): Span => ({
  start: pos,
  end,
})
