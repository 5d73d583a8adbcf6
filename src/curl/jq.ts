import type { JsonPath, Key } from '../request/selection.js'
import type { Filter } from '../shell/bash/script.js'

const SWITCH = /^(?:-[rM]+|--raw-output|--monochrome-output)$/
const RAW = /^(?:-M*r|--raw-output)/
const LONGEST_COMMAND = 256

/** `.name`, `."name"`, `["name"]`, `[0]` or `[]`. A quoted name has no escape and no variable. */
const STEP = /\.([A-Za-z_]\w*)|\."([^"\\$`]+)"|\["([^"\\$`]+)"\]|\[(0|[1-9]\d{0,8})?\]/gy

/** Undefined stands for `[]`. */
function readSteps(path: string): (Key | undefined)[] | undefined {
  if (!path.startsWith('.')) return undefined
  const text = path.replace(/^\.(?=\[|$)/, '')
  const matches = [...text.matchAll(STEP)]
  if (matches.map(([step]) => step).join('') !== text) return undefined
  return matches.map(
    ([, name, quoted, bracketed, index]) =>
      name ?? quoted ?? bracketed ?? (index === undefined ? undefined : Number(index)),
  )
}

/** The path that a filter selects, if it is jq and does nothing else. */
export function readJsonPath({ words, start, end }: Filter, source: string): JsonPath | undefined {
  const [program, ...args] = words
  const typed = source.slice(start, end)
  // `words` shows neither a redirection nor a placeholder.
  if (program !== 'jq' || typed.length > LONGEST_COMMAND || /[<>]/.test(typed)) return undefined
  const [filter = '.', ...others] = args.filter((word) => !SWITCH.test(word))
  const stages = filter.split('|').map((stage) => readSteps(stage.trim()))
  if (others.length > 0 || !stages.every((stage) => stage !== undefined)) return undefined
  const runs: Key[][] = [[]]
  for (const step of stages.flat()) {
    if (step === undefined) runs.push([])
    else runs.at(-1)?.push(step)
  }
  const [keys = [], inEach, nested] = runs
  return nested ? undefined : { keys, inEach, isRaw: args.some((word) => RAW.test(word)), typed }
}
