// Steps through a source by offset, without copying any of it.

/** Runs a sticky or global pattern from `at`. */
export function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(source)
}

/** Where the match of a sticky or global pattern ends, or -1 without one. */
export function matchEnd(pattern: RegExp, source: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(source) ? pattern.lastIndex : -1
}

const isBlank = (character: string | undefined): boolean => character === ' ' || character === '\t'

export function afterBlanks(source: string, at: number): number {
  let offset = at
  while (isBlank(source[offset])) offset++
  return offset
}

export function beforeBlanks(source: string, at: number): number {
  let offset = at
  while (isBlank(source[offset - 1])) offset--
  return offset
}

export function lineStart(source: string, at: number): number {
  return at > 0 ? source.lastIndexOf('\n', at - 1) + 1 : 0
}

export function lineEnd(source: string, at: number): number {
  const end = source.indexOf('\n', at)
  return end < 0 ? source.length : end
}
