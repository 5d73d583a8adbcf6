// Whether an answer is the one that the page promises.
import { STATUS_CODES } from 'node:http'
import type { ShownResponse } from '../page/shown-response.js'
import { compare, type Difference } from './compare.js'
import type { Example } from './examples.js'
import { isObject, parseBody, type RealValue, typeOf, valueAt } from './json.js'
import { failed, type Outcome, type RunFinding } from './outcome.js'
import type { Answer } from './response.js'
import type { Secrets } from './secrets.js'
import type { Exchange } from './send.js'
import { updateFor } from './update.js'

export interface Judging {
  readonly optional: readonly string[]
  readonly secrets: Secrets
}

const LONGEST_EXCERPT = 160
const MOST_NAMES = 8

const isFirm = ({ evidence }: ShownResponse): boolean => evidence !== 'named'

/** A failure that is shown further down tells what may happen, and not what this request gets. */
export function expectedResponse({ shown, status }: Example): ShownResponse | undefined {
  if (status !== undefined) {
    return (
      shown.find((it) => it.status === status) ??
      shown.find((it) => it.status === undefined && (isFirm(it) || it.isError === status >= 400))
    )
  }
  return (
    shown.find(({ evidence }) => evidence === 'option' || evidence === 'pasted') ??
    shown.find(({ isError }) => !isError) ??
    shown.find((it) => isFirm(it) && it.status !== undefined)
  )
}

export const describeStatus = (status: number): string =>
  `${status} ${STATUS_CODES[status] ?? ''}`.trim()

/** The start of the server's own message, on one line. */
function excerpt({ body }: Answer, secrets: Secrets): string {
  // Secrets go before anything is cut or joined, since half of one would not be recognized.
  const text = secrets.mask(secrets.hide(body.toString()).slice(0, 4096))
  const plain = (/^\s*</.test(text) ? text.replace(/<[^<>]*>/g, ' ') : text)
    .replace(/\s+/g, ' ')
    .trim()
  const start = plain.length > LONGEST_EXCERPT ? `${plain.slice(0, LONGEST_EXCERPT)}…` : plain
  return start && ` The server says: \`${start.replaceAll('`', "'")}\`.`
}

const quote = (names: readonly string[]): string =>
  names
    .slice(0, MOST_NAMES)
    .map((name) => `\`${name.slice(0, 60)}\``)
    .join(', ') + (names.length > MOST_NAMES ? ', …' : '')
const article = (type: string): string => (/^[ao]/.test(type) ? `an ${type}` : `a ${type}`)

function describe(difference: Difference, secrets: Secrets): string {
  const { path } = difference
  const namesIn = (real: RealValue): string[] =>
    isObject(real) ? Object.keys(real).map((key) => secrets.mask(key)) : []
  if (difference.kind === 'gone') {
    const { successor, unshown } = difference
    const others = successor === undefined ? namesIn(unshown) : [secrets.mask(successor)]
    const instead =
      others.length > 0 ? ` It has ${quote(others)}, which the page does not show.` : ''
    return `The response has no \`${path}\`.${instead} Correct the page, or if the member is there only at times, add to "optional": ${JSON.stringify(path)}`
  }
  const { shown, real } = difference
  if (difference.kind === 'other-members') {
    return `The response has none of these members. It has ${quote(namesIn(real)) || 'no others'}. Correct the page.`
  }
  const subject = path ? `\`${path}\`` : 'The body'
  return `${subject} is ${article(typeOf(real))} in the response, and ${article(shown.type)} here. Correct the page.`
}

function findingsFor(
  shown: ShownResponse,
  differences: readonly Difference[],
  secrets: Secrets,
): RunFinding[] {
  const update = updateFor(shown, differences, secrets)
  // Each item of a shown list lacks the same member.
  const firsts = new Map(differences.toReversed().map((it) => [it.path, it]))
  return [...firsts.values()].reverse().map((difference) => {
    const { start, end } = difference.kind === 'gone' ? difference.member : difference.shown
    return {
      rule: 'response-changed',
      message: describe(difference, secrets),
      block: shown.block,
      start,
      end,
      update,
    }
  })
}

function compareBody(
  example: Example,
  shown: ShownResponse | undefined,
  answer: Answer,
  { optional, secrets }: Judging,
): Outcome {
  const passed = (uncompared?: string): Outcome => ({
    example,
    result: 'passed',
    findings: [],
    uncompared,
  })
  if (answer.partial === 'stream') return passed('it is a stream')
  if (!shown?.hasBody) return passed()
  const [first, second] = shown.json?.values ?? []
  if (answer.partial) return passed('it is over 16 MiB')
  if (!first) return passed('the shown response is not JSON')
  if (!example.shownKeys) return passed('the page shows it after a filter')
  const bodies = parseBody(answer.body)
  const isEmpty = answer.body.toString().trim() === ''
  if (!bodies && isEmpty && (second || example.method === 'HEAD')) return passed('it is empty')
  if (!bodies) {
    const what = isEmpty
      ? `${describeStatus(answer.status)} without a body.`
      : `something that is not JSON.${excerpt(answer, secrets)}`
    const message = `The page shows JSON, but the server answers ${what} Correct the page.`
    const finding = {
      rule: 'response-changed',
      message,
      block: shown.block,
      start: first.start,
      end: first.start + 1,
    } as const
    return { example, result: 'failed', findings: [finding] }
  }
  const { shownKeys } = example
  const real = bodies.map((body) => valueAt(body, shownKeys) ?? null)
  const { differences, uncompared } = compare(shown.json?.values ?? [], real, optional)
  if (differences.length > 0)
    return { example, result: 'failed', findings: findingsFor(shown, differences, secrets) }
  const paths = [...new Set(uncompared)].map((path) => path || '[]')
  return passed(
    paths.length > 0 ? `the real ${quote(paths)} is empty, or has other keys` : undefined,
  )
}

/** The advice for a status of 400 or more depends on the examples before, and is left to `Causes`. */
export function judge(
  example: Example,
  answer: Answer,
  exchange: Exchange,
  judging: Judging,
): Outcome {
  const { status } = answer
  const expected = expectedResponse(example)
  const stated = example.status ?? expected?.status
  const heard = [...exchange.redirects, status]
  // A page that shows nothing but a failure may well be about that failure.
  const onlyShown =
    !expected && stated === undefined ? example.shown.find((it) => it.status === status) : undefined
  const isRight = stated === undefined ? status < 400 || onlyShown : heard.includes(stated)
  if (exchange.isCutShort && !(stated !== undefined && isRight)) {
    return {
      example,
      result: 'passed',
      findings: [],
      uncompared: 'it redirects to a place that is not in "servers"',
    }
  }
  if (isRight) {
    const isForRedirect = stated !== undefined && stated !== status
    return compareBody(
      example,
      isForRedirect ? undefined : (expected ?? onlyShown),
      answer,
      judging,
    )
  }
  const wanted = stated === undefined ? '' : `, and the page says ${stated}`
  const said =
    status >= 400 ? excerpt(answer, judging.secrets) : ` If ${status} is right, correct the page.`
  return failed(
    example,
    `${nameOf(example, judging.secrets)} answers ${describeStatus(status)}${wanted}.${said}`,
  )
}

export const nameOf = ({ method, path }: Example, secrets: Secrets): string =>
  secrets.mask(`${method} ${path}`.trim().slice(0, 200))
