import { findExcessiveNesting } from '../curl/json.js'
import { MAX_BYTES, MAX_DEPTH } from '../text/limits.js'
import { type Rule, spanAt } from './rule.js'

const TOO_DEEP = `This is nested more than ${MAX_DEPTH} levels deep. Move it to a file, and send that with \`--data-binary @file\`.`

export function isTooLarge(source: string): boolean {
  if (source.length * 3 <= MAX_BYTES) return false
  return source.length > MAX_BYTES || new TextEncoder().encode(source).length > MAX_BYTES
}

export const TOO_LARGE =
  'This block is larger than 1 MiB. Move the body to a file, and send that with `--data-binary @file`.'

/** Every request of a command looks at each of them. */
const MOST_ASSIGNMENTS = 200

const GROWS_TOO_LARGE =
  'With its variables written out, this block is larger than 4 MiB. Move the body to a file, and send that with `--data-binary @file`.'

export const inputLimit: Rule = {
  id: 'input-limit',
  severity: 'error',
  fixable: false,
  *checkText({ tooDeep }) {
    if (tooDeep) yield { span: tooDeep, message: TOO_DEEP }
  },
  *checkScript({ problems, excess }) {
    if (excess) yield { span: excess, message: GROWS_TOO_LARGE }
    const problem = problems.find(({ message }) => /nesting|depth/.test(message))
    if (problem) yield { span: spanAt(problem.start), message: TOO_DEEP }
  },
  *checkCommand({ call }) {
    const excess = call.environment[MOST_ASSIGNMENTS]
    if (!excess) return
    yield {
      span: excess,
      message: `More than ${MOST_ASSIGNMENTS} assignments stand in front of this command. Put them on lines of their own.`,
    }
  },
  *checkRequest(reading) {
    // A body that has been read as JSON is within the limit.
    if (reading.request.body?.kind === 'json') return
    const data = reading.data?.withDefinitions()
    const offset = data && /^\s*[[{]/.test(data.text) ? findExcessiveNesting(data.text) : undefined
    if (data && offset !== undefined)
      yield { span: data.slice(offset, offset + 1), message: TOO_DEEP }
  },
}
