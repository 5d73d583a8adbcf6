import type { Expansion } from '../../request/value.js'
import { Word } from './word.js'

const AT_START = /^~(?=\/|$)/g
/** bash treats every word of the form `name=…` like an assignment here. */
const IN_ASSIGNMENT = /(?<=^\w+=|:)~(?=[/:]|$)/g

/** The word with each `~` that bash takes for the home folder replaced. */
export function withHome(word: Word, home: () => Expansion): Word {
  const bare = word.pieces
    .map(({ text, quoting }) => (quoting === 'none' ? text : '"'.repeat(text.length)))
    .join('')
  const parts: Word[] = []
  let position = 0
  for (const { index } of bare.matchAll(/^[A-Za-z_]\w*=/.test(bare) ? IN_ASSIGNMENT : AT_START)) {
    parts.push(word.slice(position, index), Word.of([home()], word.slice(index, index + 1)))
    position = index + 1
  }
  if (position === 0) return word
  const { pieces } = Word.join([...parts, word.slice(position)], word)
  return new Word(pieces, word, word.oddity ?? 'inlined')
}
