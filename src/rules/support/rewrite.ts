// Edits to a command that keep its quoting and layout intact.

import type { Argument } from '../../curl/arguments.js'
import { optionsByLetter } from '../../curl/option-table.js'
import { fillPlaceholders } from '../../request/placeholder.js'
import type { Call } from '../../shell/bash/script.js'
import type { Quoting, Word } from '../../shell/bash/word.js'
import type { Edit, FixKind } from '../../text/diagnostic.js'
import { type Finding, insert, replace } from '../rule.js'

export type Repair = Pick<Finding, 'fix' | 'fixKind'>

const NEEDS_ESCAPE: Partial<Record<Quoting, RegExp>> = {
  none: /[^\w,:./%@=-]/g,
  double: /["$`\\]/g,
  heredoc: /[$`\\]/g,
}

/**
 * Makes a part of an argument read `text`, which holds no single quote. Undefined where the part is
 * not typed as it reads, such as the value of a constant.
 */
export function rewrite(part: Word, text: string): Edit | undefined {
  const [piece, second] = part.pieces
  if (!piece || second || piece.expansion) return undefined
  if (piece.quoting === 'escape') {
    const addsComma = piece.end - piece.start === 2 && text === `${piece.text},`
    return addsComma ? insert(piece.end, ',') : undefined
  }
  const special = NEEDS_ESCAPE[piece.quoting]
  return replace(piece, special ? text.replace(special, '\\$&') : text)
}

/** Rewrites each match of a global pattern, but for those in placeholders. */
export function rewriteAll(word: Word, pattern: RegExp, text: string): Edit[] | undefined {
  const matches = [...fillPlaceholders(word.text, 'x').matchAll(pattern)]
  return allOrNone(
    matches.map(({ index, 0: found }) => rewrite(word.slice(index, index + found.length), text)),
  )
}

/** The indentation before `offset`, if nothing else stands between it and the start of its line. */
function indentationAt(source: string, offset: number): string | undefined {
  return /\n([ \t]*)$/.exec(source.slice(Math.max(offset - 80, 0), offset))?.[1]
}

/** Adds an option before an argument, on a line of its own if that argument has one. */
export function insertBefore({ start }: Argument, option: string, source: string): Edit {
  const indentation = indentationAt(source, start)
  return insert(start, indentation === undefined ? `${option} ` : `${option} \\\n${indentation}`)
}

/** Removes arguments, each with the space or line continuation before it. */
export function removeArguments(unwanted: readonly Argument[], call: Call, source: string): Edit[] {
  const previousEnds = new Map(
    call.args.map(({ start }, index) => [start, (call.args[index - 1] ?? call.name).end]),
  )
  return unwanted.map(({ start, end }) => {
    const previousEnd = previousEnds.get(start) ?? start
    const isBlank = /^[\s\\>]*$/.test(source.slice(previousEnd, start))
    return replace({ start: isBlank ? previousEnd : start, end }, '')
  })
}

/** Removes an option that takes no value, also from a run such as `-sk`. */
export function removeFlag(argument: Argument, call: Call, source: string): Edit[] | undefined {
  const { word, option } = argument
  if (/^-(?:-|.$)/.test(word.text)) return removeArguments([argument], call, source)
  const offset = [...word.text].findIndex((letter) => optionsByLetter.get(letter) === option)
  return allOrNone([rewrite(word.slice(offset, offset + 1), '')])
}

/** Gives a value to another option, also where it is written as `-sd@file`. */
export function renameOption({ word, value }: Argument, flag: string): Edit[] | undefined {
  const isAttached = value !== undefined && value.start < word.end
  const typed = isAttached ? word.slice(0, word.text.length - value.text.length) : word
  if (typed.pieces.length !== 1 || typed.pieces[0]?.quoting !== 'none') return undefined
  const others = /^-\w\w/.test(typed.text) ? `${typed.text.slice(0, -1)} ` : ''
  return [replace(typed, `${others}${flag}${isAttached ? ' ' : ''}`)]
}

/** The edits as one fix, if every one of them could be made. */
export function allOrNone(edits: readonly (Edit | undefined)[]): Edit[] | undefined {
  const made = edits.filter((edit) => edit !== undefined)
  // A constant that is used twice gets the same edit twice.
  const distinct = new Map(made.map((edit) => [`${edit.start} ${edit.end}`, edit]))
  return made.length > 0 && made.length === edits.length ? [...distinct.values()] : undefined
}

/** The kind of a fix that is a guess unless the page leaves no doubt. */
export const safeIf = (isSure: boolean): FixKind => (isSure ? 'safe' : 'suggestion')
