const count = (text: string, character: string): number => text.split(character).length - 1

/** How many more times `opener` stands in the text than `closer`. */
export const openCount = (text: string, opener: string, closer: string): number =>
  count(text, opener) - count(text, closer)

export const hasPairedBrackets = (text: string): boolean =>
  ['()', '[]', '{}'].every((pair) => openCount(text, pair.charAt(0), pair.charAt(1)) === 0)
