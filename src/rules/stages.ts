// Which checks run on a block. Its arguments are looked up once, so that an idle rule costs nothing.
import type { CurlCommand } from '../curl/command.js'
import type { Reading } from '../curl/request.js'
import { rules } from './index.js'
import { openApiRules } from './openapi/index.js'
import type { Check, Rule } from './rule.js'

export type Stage<Subject> = readonly (readonly [Rule, Check<Subject>])[]

interface Stages {
  readonly command: Stage<CurlCommand>
  readonly request: Stage<Reading>
}

function stage<Subject>(
  wanted: readonly Rule[],
  pick: (rule: Rule) => Check<Subject> | undefined,
): Stage<Subject> {
  return wanted.flatMap((rule) => {
    const check = pick(rule)
    return check ? [[rule, check] as const] : []
  })
}

export const TEXT = stage(rules, (rule) => rule.checkText)
export const SCRIPT = stage(rules, (rule) => rule.checkScript)

/** Each trigger, with the places of its rules in the registry. */
const byOption = new Map<string, number[]>()
const byPattern: [RegExp, number][] = []
for (const [index, { triggers = [] }] of rules.entries()) {
  for (const trigger of triggers) {
    if (typeof trigger !== 'string') byPattern.push([trigger, index])
    else byOption.set(trigger, [...(byOption.get(trigger) ?? []), index])
  }
}

const ALWAYS = rules.map((rule) => !rule.triggers && !openApiRules.includes(rule))
const ALWAYS_WITH_APIS = rules.map((rule) => !rule.triggers)
const COMMAND = rules.map((rule) => stage([rule], ({ checkCommand }) => checkCommand)[0])
const REQUEST = rules.map((rule) => stage([rule], ({ checkRequest }) => checkRequest)[0])

export function stagesFor(
  commands: readonly CurlCommand[],
  source: string,
  hasApis: boolean,
): Stages {
  const runs = (hasApis ? ALWAYS_WITH_APIS : ALWAYS).slice()
  for (const { transfers } of commands) {
    for (const { list } of transfers) {
      for (const { name } of list) for (const index of byOption.get(name) ?? []) runs[index] = true
    }
  }
  for (const [pattern, index] of byPattern) runs[index] ||= pattern.test(source)
  const isDue = <Entry>(entry: Entry | undefined, index: number): entry is Entry =>
    entry !== undefined && runs[index] === true
  return { command: COMMAND.filter(isDue), request: REQUEST.filter(isDue) }
}
