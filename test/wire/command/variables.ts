import type { Word } from 'unbash'
import type { Argument } from './arguments.js'
import type { Block, Variables } from './block.js'
import { digitsFor } from './files.js'

const GIVEN_BY_SCRATCH = ['HOME', 'PWD', 'PATH']

/** Each is put into a value unless some use of the variable rules it out. */
const TROUBLE = [' ', '"', "'", '&', '%41', 'é']

const except = (...left: string[]): string[] => TROUBLE.filter((it) => !left.includes(it))

/** A URL is no text: its value comes percent-encoded, or curl rejects or misreads it. */
const IN_URL = ["'", '&', '%41']

const TEXT_OPTIONS = /^(?:data.*|json|url-query|form|form-string|user)$/
const HEADER_OPTIONS = /^(?:header|user-agent|referer|cookie)$/

/** What a value may hold after `before`, the start of an option's argument. */
function allowedAfter(name: string, before: string): string[] {
  if (name === 'url') return /\/\/[^/]*\//.test(before) ? IN_URL : []
  // A whole bearer token is taken to hold no quote, which .NET would refuse.
  if (name === 'oauth2-bearer' || /^authorization: *Bearer $/i.test(before)) return except('é', '"')
  // HTTP has no encoding for other letters in a header.
  if (HEADER_OPTIONS.test(name))
    return /^[^:]*$|^host:/i.test(before) && name === 'header' ? [] : except('é')
  if (!TEXT_OPTIONS.test(name)) return []
  const isFileName = /^(?:[^=]*|[^=]*=)[@<]/.test(before) && name !== 'user'
  if (isFileName || /;\s*\w+=/.test(before)) return []
  if (!/^\s*[{[]/.test(before))
    return name === 'form' && before.includes('"') ? except('"') : TROUBLE
  const isInString = (before.replace(/\\./g, '').split('"').length & 1) === 0
  return isInString ? except('"') : []
}

const MARK = '\uF8F2'

function allowedAt(block: Block, argument: Argument, variable: string, use: Use): string[] {
  const pieces = block.valueOf(argument, { [variable]: MARK }).split(MARK)
  const isQuery =
    block.named('get').length > 0 && /^(?:data(?!-urlencode)|json)/.test(argument.name)
  const lists = pieces.slice(1).map((_, index) => {
    const allowed = allowedAfter(argument.name, pieces.slice(0, index + 1).join('0'))
    return isQuery ? allowed.filter((it) => IN_URL.includes(it)) : allowed
  })
  const isSplit = argument.word.parts?.some(({ pos }) => pos === use.pos) ?? true
  const common = TROUBLE.filter(
    (it) => lists.length > 0 && lists.every((list) => list.includes(it)),
  )
  return isSplit ? common.filter((it) => it !== ' ') : common
}

type Use = Pick<Word, 'pos' | 'end'>

/** As awkward a value as all its uses take. One outside curl's arguments leaves only digits. */
function sampleValue(block: Block, variable: string, uses: readonly Use[]): string {
  const lists = uses.map((use) => {
    const argument = block.arguments.find(({ word }) => word.pos <= use.pos && use.end <= word.end)
    return argument ? allowedAt(block, argument, variable, use) : []
  })
  const trouble = TROUBLE.filter((it) => lists.every((list) => list.includes(it)))
  const digits = digitsFor(variable)
  return digits.slice(0, 3) + trouble.join('') + digits.slice(3)
}

export function sampleVariables(block: Block, unset: readonly string[]): Variables {
  const uses = new Map<string, Use[]>()
  for (const { 0: text, 1: name = '', index } of block.source.matchAll(/\$\{?([A-Za-z_]\w*)/g)) {
    if (unset.includes(name) || GIVEN_BY_SCRATCH.includes(name)) continue
    uses.set(name, [...(uses.get(name) ?? []), { pos: index, end: index + text.length }])
  }
  return Object.fromEntries([...uses].map(([name, all]) => [name, sampleValue(block, name, all)]))
}
