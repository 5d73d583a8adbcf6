import { createHash } from 'node:crypto'
import { hashBlock } from '../../config/baseline.js'
import type { Problem } from '../../page/problem.js'

/** Gives each of a file's problems a name of its own, which it keeps when its block moves. */
export function withFingerprints(file: string, problems: readonly Problem[]): [Problem, string][] {
  const counts = new Map<string, number>()
  return problems.map((problem) => {
    const identity = [file, problem.rule, hashBlock(problem.fence)].join('\0')
    const occurrence = (counts.get(identity) ?? 0) + 1
    counts.set(identity, occurrence)
    const hash = createHash('sha256').update(`${identity}\0${occurrence}`)
    return [problem, hash.digest('hex').slice(0, 32)]
  })
}
