import type { Line } from '../../page/lines.js'

const SAMPLE_LENGTH = 100
const END_OF_FILE = '\uffff'

function hash(sample: string): string {
  let sum = 0n
  for (let index = 0; index < sample.length; index++) {
    sum = BigInt.asUintN(64, sum * 37n + BigInt(sample.charCodeAt(index)))
  }
  return sum.toString(16)
}

/**
 * Gives the `primaryLocationLineHash` of a 1-based line: a hash of the next 100 characters that are
 * no space or tab, and a count of the lines so far that have the same.
 *
 * It must equal what github/codeql-action/upload-sarif computes, which warns about any other value.
 */
export function lineHasher(lines: readonly Line[]): (line: number) => string | undefined {
  const texts = lines.map(({ text }) => text.replace(/[ \t]/g, ''))
  const whole = texts.join('\n') + END_OF_FILE
  const counts = new Map<string, number>()
  let start = 0
  const samples = texts.map(({ length }) => {
    const sample = whole.slice(start, start + SAMPLE_LENGTH).padEnd(SAMPLE_LENGTH, '\0')
    const count = (counts.get(sample) ?? 0) + 1
    counts.set(sample, count)
    start += length + 1
    return { sample, count }
  })
  return (line) => {
    const found = samples[line - 1]
    return found && `${hash(found.sample)}:${found.count}`
  }
}
