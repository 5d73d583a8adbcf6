/**
 * Text on its way to a server. A string is what the page says, in which values are still looked
 * for. A buffer has been filled in, and stays as it is.
 */
export type Piece = string | Buffer

export const bytesOf = (pieces: readonly Piece[]): Buffer =>
  Buffer.concat(pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)))

export const sizeOf = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, { length }) => sum + length, 0)

/** The page's text, with a digit for all that has been filled in. */
export const outlineOf = (pieces: readonly Piece[]): string =>
  pieces.map((piece) => (typeof piece === 'string' ? piece : '0')).join('')

export function joinPieces(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = []
  for (const piece of pieces) {
    const last = joined.at(-1)
    if (typeof piece === 'string' && typeof last === 'string')
      joined[joined.length - 1] = last + piece
    else if (piece.length > 0) joined.push(piece)
  }
  return joined
}

/** Replaces the matches in the page's text, except where `replace` returns undefined. */
export function replaceTyped(
  pieces: readonly Piece[],
  pattern: RegExp,
  replace: (match: RegExpExecArray) => readonly Piece[] | undefined,
): Piece[] {
  const replaced = pieces.flatMap((piece) => {
    if (typeof piece !== 'string') return [piece]
    const parts: Piece[] = []
    let position = 0
    for (const match of piece.matchAll(pattern)) {
      const replacement = replace(match)
      if (!replacement) continue
      parts.push(piece.slice(position, match.index), ...replacement)
      position = match.index + match[0].length
    }
    return [...parts, piece.slice(position)]
  })
  return joinPieces(replaced)
}
