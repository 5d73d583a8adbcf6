import { HOLE } from '../shell/bash/word.js'
import type { Segment } from './address.js'
import { Dictionary, type NearMiss } from './near-miss.js'
import { once } from './once.js'
import type { Operation } from './operation.js'
import { fits, readTemplate, type Template } from './template.js'

/** The paths of a spec as a tree, so that a search does not grow with their number. */
interface Branch {
  readonly literals: Map<string, Branch>
  readonly templates: Map<string, { readonly template: Template; readonly branch: Branch }>
  readonly operations: Operation[]
  /** Whether the variable that leads here may hold slashes. */
  takesRest: boolean
}

export interface Match {
  readonly operations: readonly Operation[]
  /** For each segment, how loosely it matched. As text, the closest match sorts first. */
  readonly rank: string
  /** The one segment, or verb of a segment, that had to be corrected. */
  readonly typo?: { readonly segment: Segment; readonly miss: NearMiss }
}

export const RANK = { literal: '0', partly: '1', variable: '2', guess: '3', rest: '4' } as const

const TAKES_REST =
  /^\{(?:[+*].*|.*[+*]|.*(?:path|wildcard|splat).*|(?:resource_?)?name|key|ref|parent|resource)\}$/i
/** A custom method, as in `/jobs/{id}:cancel`. */
export const VERB: RegExp = /(?<=.):([A-Za-z]+)$/s
const PREFIX = /^(?:api|rest|v\d[\w.]*)$/
const MOST_PREFIX_SEGMENTS = 3
const MOST_GUESSES = 50

const literalsOf = once(({ literals }: Branch) => new Dictionary(literals.keys()))
const verbsOf = once(
  ({ templates }: Branch) =>
    new Dictionary([...templates.keys()].flatMap((key) => VERB.exec(key)?.[1] ?? [])),
)

const newBranch = (): Branch => ({
  literals: new Map(),
  templates: new Map(),
  operations: [],
  takesRest: false,
})

/** Some specs add a query or fragment to tell operations apart, or write variables as routers do. */
export function segmentsOf(path: string): string[] {
  return (path.replace(/[?#](?![^{]*\}).*|\{[?#].*/s, '').match(/(?:\{[^{}]*\}|[^/])+/g) ?? []).map(
    (segment) => segment.replace(/^:(\w+)$|^(\*\w*)$/, '{$1$2}'),
  )
}

function childFor(parent: Branch, segment: string): Branch {
  const template = readTemplate(segment)
  const key = template.join(HOLE)
  const branch =
    (template.length > 1 ? parent.templates.get(key)?.branch : parent.literals.get(key)) ??
    newBranch()
  if (template.length > 1) parent.templates.set(key, { template, branch })
  else parent.literals.set(key, branch)
  branch.takesRest ||= TAKES_REST.test(segment)
  return branch
}

/** The branch for a segment whose verb is a near miss, and that verb. */
function correctVerb(parent: Branch, { text, word }: Segment): [Branch, Match['typo']] | undefined {
  const verb = VERB.exec(text)?.[1]
  const miss = verb && word.text.endsWith(verb) && verbsOf(parent).findNearMiss(verb)
  if (!miss || miss.name === verb) return undefined
  const corrected = text.slice(0, -verb.length) + miss.name
  const found = [...parent.templates].find(
    ([key, { template }]) => key.endsWith(`:${miss.name}`) && fits(template, corrected),
  )
  const segment = { text: verb, word: word.slice(word.text.length - verb.length) }
  return found && [found[1].branch, { segment, miss }]
}

function findPrefixes({ literals }: Branch, before: readonly string[]): string[][] {
  if (before.length === MOST_PREFIX_SEGMENTS) return []
  return [...literals]
    .filter(([name]) => PREFIX.test(name))
    .flatMap(([name, next]) => [[...before, name], ...findPrefixes(next, [...before, name])])
}

export class Routes {
  /** Every literal segment. A word that the API uses in a path is seldom a typo. */
  readonly words = new Set<string>()
  /** What paths start with that names no resource, such as `api` and `v1`. */
  readonly prefixes: readonly (readonly string[])[]
  private readonly root = newBranch()

  constructor(operations: readonly Operation[]) {
    for (const operation of operations) {
      const segments = segmentsOf(operation.path)
      for (const segment of segments) this.words.add(segment)
      segments.reduce(childFor, this.root).operations.push(operation)
    }
    this.prefixes = findPrefixes(this.root, [])
  }

  /** The paths that fit, closest first. */
  match(segments: readonly Segment[]): Match[] {
    return this.search(segments, false)
  }

  /** The paths that fit once one segment is corrected. */
  matchNearly(segments: readonly Segment[]): Match[] {
    return this.search(segments, true).filter(({ typo }) => typo)
  }

  private search(segments: readonly Segment[], corrects: boolean): Match[] {
    const matches: Match[] = []
    const visit = (branch: Branch, rank: string, typo: Match['typo']): void => {
      const { operations, literals, templates } = branch
      const segment = segments[rank.length]
      if (operations.length > 0 && (!segment || branch.takesRest)) {
        matches.push({ operations, rank: segment ? RANK.rest + rank : rank, typo })
      }
      if (!segment) return
      const { text, word } = segment
      const isOpen = text.includes(HOLE)
      // A segment in capitals looks like a placeholder, but may be meant as it is.
      const literal = literals.get(isOpen ? word.text : text)
      if (literal) visit(literal, rank + RANK.literal, typo)
      for (const { template, branch: next } of templates.values()) {
        const kind = template.join('') === '' ? RANK.variable : RANK.partly
        if (fits(template, text)) visit(next, rank + kind, typo)
        else if (text === HOLE) visit(next, rank + RANK.guess, typo)
      }
      if (literal) return
      const verb = corrects && !typo && correctVerb(branch, segment)
      if (verb) visit(verb[0], rank + RANK.partly, verb[1])
      if (isOpen) {
        // The variable in `plants$QUERY` may be empty, or start the query.
        const pattern = text.split(HOLE)
        for (const [name, next] of literals) {
          if (matches.length >= MOST_GUESSES) break
          if (fits(pattern, name) || pattern.join('') === name) visit(next, rank + RANK.guess, typo)
        }
      } else if (corrects && !typo) {
        const miss = literalsOf(branch).findNearMiss(text)
        const next = miss && literals.get(miss.name)
        if (next) visit(next, rank + RANK.literal, { segment, miss })
      }
    }
    visit(this.root, '', undefined)
    const guesses = ({ rank }: Match): number => Number(rank.includes(RANK.guess))
    return matches.sort((a, b) => guesses(a) - guesses(b) || a.rank.localeCompare(b.rank))
  }
}
