import type { Command, Word } from 'unbash'
import { referenceCurl } from '../../support/curls.js'
import { once, probe } from '../../support/runtimes.js'
import { wordsOf } from './script.js'

/** One option of a curl command under its long name. A URL has the name `url`. */
export interface Argument {
  readonly name: string
  /** The word that holds the value, or the option itself when it takes none. */
  readonly word: Word
  /** How many characters of that word come before the value, as in `-XPUT`. */
  readonly skip: number
}

interface CurlOption {
  readonly short?: string
  readonly name: string
  readonly takesValue: boolean
}

// Asked of curl itself, so that a mistake in the converter's table cannot hide here too.
const curlOptions = once((): CurlOption[] => {
  const help = probe(referenceCurl(), '--help', 'all') ?? ''
  const rows = [...help.matchAll(/^ +(?:-(.), )?--(\S+)( [<[])?/gm)]
  return rows.map(([, short, name = '', value]) => ({ short, name, takesValue: Boolean(value) }))
})

function longOption(typed: string): CurlOption {
  const exact = curlOptions().find(({ name }) => name === typed)
  // curl lists neither the --expand- forms nor the options that it was built without.
  return exact ?? { name: typed, takesValue: /^(?:expand|httpsig)-/.test(typed) }
}

function shortOption(letter: string): CurlOption {
  return curlOptions().find(({ short }) => short === letter) ?? { name: letter, takesValue: false }
}

export function readArguments(command: Command): Argument[] {
  const found: Argument[] = []
  const words = wordsOf(command)
  const add = ({ name, takesValue }: CurlOption, word: Word): void => {
    found.push({ name, word: (takesValue && words.shift()) || word, skip: 0 })
  }
  const addCluster = (word: Word): void => {
    for (let skip = 2; skip <= word.value.length; skip++) {
      const option = shortOption(word.value.charAt(skip - 1))
      if (option.takesValue && skip < word.value.length) {
        found.push({ name: option.name, word, skip })
        return
      }
      add(option, word)
    }
  }
  const addAttached = (word: Word): void => {
    const equals = word.value.indexOf('=')
    found.push({ name: word.value.slice(2, equals), word, skip: equals + 1 })
  }
  let optionsEnded = false
  for (let word = words.shift(); word; word = words.shift()) {
    if (optionsEnded || !word.value.startsWith('-')) found.push({ name: 'url', word, skip: 0 })
    else if (word.value === '--') optionsEnded = true
    else if (/^--[\w.-]+=/.test(word.value)) addAttached(word)
    else if (word.value.startsWith('--')) add(longOption(word.value.slice(2)), word)
    else addCluster(word)
  }
  return found
}
