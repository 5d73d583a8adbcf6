// Follows the lines of a block into its tabs, so that a highlighter's marks can follow them too.
import type { Argument } from '../curl/arguments.js'
import { readCommands } from '../curl/block.js'
import { type Layout, readLayout } from '../shell/bash/layout.js'
import { readScript } from '../shell/bash/script.js'

/** For a 1-based line of the block, the lines of other code that say the same. */
export type LineMap = (line: number) => readonly number[]

/** The smallest things whose place is followed, by a key that does not depend on their spelling. */
type Places = Map<string, number[]>

const JSON_KEY = /"([\w.$@-]+)"\s*:/g

function lineNumbers(text: string): (offset: number) => number {
  const lines = new Uint32Array(text.length + 1)
  for (let offset = 0, line = 1; offset <= text.length; offset++) {
    lines[offset] = line
    if (text[offset] === '\n') line++
  }
  return (offset) => lines[offset] ?? 1
}

/** The offset of each character of the value that is not white space. */
function characterOffsets({ value }: Argument): number[] {
  return (value?.pieces ?? []).flatMap(({ text, start, quoting }) =>
    Array.from(text.matchAll(/\S/g), ({ index }) => start + (quoting === 'escape' ? 0 : index)),
  )
}

function placesIn(layout: Layout): Places {
  const lineOf = lineNumbers(layout.source)
  const places: Places = new Map()
  const uses = new Map<string, number>()
  const add = (key: string, lines: number[]): void => {
    uses.set(key, (uses.get(key) ?? 0) + 1)
    places.set(`${uses.get(key)} ${key}`, lines)
  }
  const inCommands = new Set<number>()
  for (const { call, transfers } of readCommands(readScript(layout))) {
    const [first, last] = [lineOf(call.start), lineOf(call.end)]
    for (let line = first; line <= last; line++) inCommands.add(line)
    add('program', [first])
    for (const argument of transfers.flatMap(({ list }) => list)) {
      const key = `${argument.name} ${argument.value?.text.replace(/\s/g, '')}`
      add(key, [argument.start, ...characterOffsets(argument)].map(lineOf))
    }
    for (const { start } of [...call.redirections, ...call.filters]) add('tail', [lineOf(start)])
  }
  for (const [index, text] of layout.source.split('\n').entries()) {
    if (!inCommands.has(index + 1)) add(`line ${text.trim().replace(/^\$ /, '')}`, [index + 1])
  }
  return places
}

function mapOf(pairs: Iterable<readonly [number | undefined, number | undefined]>): LineMap {
  const targets = new Map<number | undefined, Set<number>>()
  for (const [from, to] of pairs) {
    if (to !== undefined) targets.set(from, (targets.get(from) ?? new Set<number>()).add(to))
  }
  return (line) => [...(targets.get(line) ?? [])]
}

/** For the same commands written another way: each character is followed. */
export function mapToCurl(source: string, code: string): LineMap {
  const after = placesIn(readLayout(code))
  return mapOf(
    [...placesIn(readLayout(source))].flatMap(([key, lines]) => {
      const moved = after.get(key)
      return lines.map((line, index) => [line, moved?.[index]] as const)
    }),
  )
}

/** For the output that was pasted below the commands, which is shown as one block. */
export function mapToOutput(source: string): LineMap {
  const lineOf = lineNumbers(source)
  const pairs: [number, number][] = []
  let next = 1
  for (const { start, end } of readLayout(source).outputs) {
    for (let line = lineOf(start); line <= lineOf(end); line++) pairs.push([line, next++])
    // A blank line separates two outputs.
    next++
  }
  return mapOf(pairs)
}

/** The names that an argument gives to any client, and where each stands in its value. */
function namesIn({ name, value }: Argument): { name: string; index: number }[] {
  const text = value?.text ?? ''
  const matches = (pattern: RegExp): { name: string; index: number }[] =>
    Array.from(text.matchAll(pattern), ({ 1: found = '', index }) => ({ name: found, index }))
  if (name === 'header') return matches(/^([\w-]+):/g)
  if (name === 'url') return matches(/^(?:\w+:\/\/)?[^/?]*(\/[^?#\0]{2,})/g)
  if (!/^(?:data|json|form|url-query)/.test(name)) return []
  return matches(/^\s*[{[]/.test(text) ? JSON_KEY : /(?:^|&)([\w.-]+)=/g)
}

function linesNaming(name: string, code: string): number[] {
  const escaped = name.replace(/[$.*+?^(){}|[\]\\]/g, '\\$&')
  const pattern = name.startsWith('/')
    ? new RegExp(`${escaped}(?![\\w/.-])`, 'g')
    : new RegExp(`(["'])${escaped}\\\\?\\1|(?<=^|[\\s{"'])${escaped}:`, 'g')
  return code
    .split('\n')
    .flatMap((line, index) => Array.from(line.matchAll(pattern), () => index + 1))
}

/**
 * For a client's code. A path, header or field is followed only if the code names it exactly as
 * often as the block does, because then each mention is known to be the same one.
 */
export function mapToClient(source: string, code: string, wanted: ReadonlySet<number>): LineMap {
  const lineOf = lineNumbers(source)
  const mentions = new Map<string, number[]>()
  for (const { transfers } of readCommands(readScript(readLayout(source)))) {
    for (const argument of transfers.flatMap(({ list }) => list)) {
      for (const { name, index } of namesIn(argument)) {
        const line = lineOf(argument.value?.slice(index, index + 1).start ?? 0)
        if (mentions.get(name)?.push(line) === undefined) mentions.set(name, [line])
      }
    }
  }
  return mapOf(
    [...mentions].flatMap(([name, lines]) => {
      const found = lines.some((line) => wanted.has(line)) ? linesNaming(name, code) : []
      return found.length === lines.length
        ? lines.map((line, at) => [line, found[at]] as const)
        : []
    }),
  )
}
