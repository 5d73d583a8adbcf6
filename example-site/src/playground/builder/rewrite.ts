import type { Edit } from 'remark-curl/core'
import { applyEdits } from '../../../../src/text/edits.js'
import type { Command, TypedOption } from './command.js'
import { quoteField } from './field-text.js'
import type { Option } from './form.js'

const NEW_LINE = ' \\\n  '

/** These options are to take the place of those typed ones. */
export interface Change {
  readonly typed: readonly TypedOption[]
  readonly wanted: readonly Option[]
}

function spell(
  { name, text }: Option,
  typed: readonly TypedOption[],
  escaped: readonly string[],
): string {
  const same = typed.find((other) => other.name === name && other.text === text)
  if (same) return same.spelling
  if (text === undefined) return `--${name}`
  const isBare = name === 'url' && !text.startsWith('-')
  const prefix = typed.find((other) => other.name === name)?.prefix || (isBare ? '' : `--${name} `)
  return prefix + quoteField(text, escaped)
}

/** The runs of options that share a word, as those in `-sSL` do. */
function groupByWord(options: readonly TypedOption[]): TypedOption[][] {
  const groups: TypedOption[][] = []
  for (const option of options) {
    const last = groups.at(-1)
    if (last?.[0]?.argument.word === option.argument.word) last.push(option)
    else groups.push([option])
  }
  return groups
}

function replacingEdits(command: Command, spellings: ReadonlyMap<TypedOption, string>): Edit[] {
  const edits: Edit[] = []
  let previousEnd = command.nameEnd
  for (const group of groupByWord(command.options)) {
    const start = group[0]?.argument.start ?? previousEnd
    const end = group.at(-1)?.argument.end ?? previousEnd
    const written = group.map((option) => spellings.get(option) ?? option.spelling)
    if (group.some((option, index) => option.spelling !== written[index])) {
      const text = written.filter(Boolean).join(' ')
      // A removed option takes the space before it along, unless something else stands there.
      const takesGap = text === '' && /^[\s\\]*$/.test(command.source.slice(previousEnd, start))
      edits.push({ start: takesGap ? previousEnd : start, end, text })
    }
    previousEnd = end
  }
  return edits
}

/** Changes only the options that are named, so that everything else stays as it was typed. */
export function rewrite(
  command: Command,
  changes: readonly Change[],
  escaped: readonly string[],
): string {
  const { source, options, nameEnd, endsOptions } = command
  const lastEnd = endsOptions ? nameEnd : (options.at(-1)?.argument.end ?? nameEnd)
  const spellings = new Map<TypedOption, string>()
  const additions: Edit[] = []
  for (const { typed, wanted } of changes) {
    const written = wanted.map((option, index) =>
      spell(option, [...typed.slice(index, index + 1), ...typed], escaped),
    )
    for (const [index, slot] of typed.entries()) spellings.set(slot, written[index] ?? '')
    for (const [index, text] of written.entries()) {
      if (index < typed.length) continue
      const isUrl = wanted[index]?.name === 'url'
      const at = isUrl || endsOptions ? nameEnd : (typed.at(-1)?.argument.end ?? lastEnd)
      const addition = { start: at, end: at, text: (isUrl ? ' ' : NEW_LINE) + text }
      if (isUrl) additions.unshift(addition)
      else additions.push(addition)
    }
  }
  return applyEdits(source, [...replacingEdits(command, spellings), ...additions])
}
