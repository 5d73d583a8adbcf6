// The `values` option: what stands for a variable, a placeholder or a sample value.

import type { Environment } from './curl.js'
import type { PageRunSettings } from './options.js'
import { type Piece, replaceTyped } from './pieces.js'
import type { Place } from './placeholders.js'
import { escapeRegExp, type Secrets } from './secrets.js'
import { NotRun } from './stop.js'

/** A text, or why there is none. */
type Entry = Buffer | NotRun

/** Stands for a value in the config lines that `test` prints. */
export const BLANK = '…'

export const SECRET_NAME = /key|token|secret|pass|pwd|auth|jwt|session|cookie|credential|^sk[-_]/i
const VARIABLE = /^\$\{?(\w+)\}?$/
const IN_HEADER = /^([A-Za-z][\w-]*): +(\S.*)$/s
const AUTH_SCHEME = /^(?:Bearer|Basic|Token) +(?=\S)/i

function use(entry: Entry): Buffer {
  if (Buffer.isBuffer(entry)) return entry
  throw entry
}

function entryOf(key: string, given: PageRunSettings['values'][string], env: Environment): Entry {
  if (given === BLANK)
    return new NotRun(`In "values", put a value for \`${key}\` in place of the ${BLANK}.`)
  if (typeof given !== 'object') return Buffer.from(`${given}`)
  const text = env[given.env]
  // CI gives an empty text for a secret that a job may not see.
  return text
    ? Buffer.from(text)
    : new NotRun(`Set the environment variable ${given.env}, which "values" names.`)
}

/** Samples and their replacements. A sample is never a part of a longer word or number. */
class Samples {
  private readonly entries = new Map<string, Entry>()
  private pattern: RegExp | undefined

  add(sample: string, entry: Entry): void {
    this.entries.set(sample, entry)
  }

  apply(pieces: readonly Piece[]): readonly Piece[] {
    if (this.entries.size === 0) return pieces
    const bounded = (sample: string): string =>
      (/^\w/.test(sample) ? '(?<!\\w)' : '') +
      escapeRegExp(sample) +
      (/\w$/.test(sample) ? '(?!\\w)' : '')
    const longestFirst = [...this.entries.keys()].sort((a, b) => b.length - a.length)
    this.pattern ??= new RegExp(longestFirst.map(bounded).join('|'), 'g')
    return replaceTyped(pieces, this.pattern, ([sample]) => {
      const entry = this.entries.get(sample)
      return entry && [use(entry)]
    })
  }
}

/** All that comes from the environment is a secret, and so is a text for a name like `$API_KEY`. */
export function addSecrets(
  option: PageRunSettings['values'],
  env: Environment,
  secrets: Secrets,
): void {
  for (const [key, given] of Object.entries(option)) {
    const text = typeof given === 'object' ? env[given.env] : SECRET_NAME.test(key) && `${given}`
    if (!text) continue
    secrets.add(text)
    secrets.add(text.replace(AUTH_SCHEME, ''))
  }
}

export class Values {
  private readonly variables = new Map<string, Entry>()
  private readonly anywhere = new Samples()
  private readonly byHeader = new Map<string, Samples>()

  constructor(option: PageRunSettings['values'], env: Environment) {
    for (const [key, given] of Object.entries(option)) this.add(key, entryOf(key, given, env))
  }

  private add(key: string, entry: Entry): void {
    const [, variable] = VARIABLE.exec(key) ?? /^(\w+)$/.exec(key) ?? []
    if (variable) this.variables.set(variable, entry)
    const [, header, sample] = IN_HEADER.exec(key) ?? []
    if (!header || !sample) {
      // In single quotes, `$NAME` is plain text, and would fail for a reader too.
      if (!VARIABLE.test(key)) this.anywhere.add(key, entry)
      return
    }
    const samples = this.byHeader.get(header.toLowerCase()) ?? new Samples()
    this.byHeader.set(header.toLowerCase(), samples)
    const text = Buffer.isBuffer(entry)
      ? `${entry}`.replace(new RegExp(`^${header}: *`, 'i'), '')
      : ''
    // A bare token keeps the `Bearer` before it.
    const replaced = text.includes(' ') ? sample : sample.replace(AUTH_SCHEME, '')
    samples.add(replaced, Buffer.isBuffer(entry) ? Buffer.from(text) : entry)
  }

  variable(name: string): Buffer | undefined {
    const entry = this.variables.get(name)
    return entry && use(entry)
  }

  apply(pieces: readonly Piece[], place: Place): readonly Piece[] {
    const own = place.kind === 'header' ? this.byHeader.get(place.name.toLowerCase()) : undefined
    return this.anywhere.apply(own?.apply(pieces) ?? pieces)
  }
}
