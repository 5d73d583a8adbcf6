import type { Prepared } from '../command/prepare.js'
import { headerValues } from '../http.js'
import { bodyMark, headerMark, type Recording, responseBody } from '../recorder.js'
import type { Outcome, Runner } from '../runners/support/runner.js'
import { type Difference, differ } from './difference.js'
import { compareRequests } from './request.js'
import { decoded } from './url.js'

/** All that one program was seen to do. */
export interface Run extends Outcome, Recording {
  readonly written: ReadonlyMap<string, string>
}

/** Each response must end up where curl put it. `unfiltered` tabs print what curl piped away. */
function compareResponses(curl: Run, tab: Run, unfiltered: boolean): Difference[] {
  const missing = (what: string): Difference[] => [
    { part: 'output', detail: `${what} is not printed: ${JSON.stringify(tab.stdout)}` },
  ]
  // A trace quotes the response too.
  const downloads = [...curl.written].filter(([, text]) => !text.includes('=> Send header'))
  return curl.requests.flatMap(({ method }, index) => {
    const header = headerMark(index)
    if (curl.stdout.includes(header) && !tab.stdout.includes(header)) return missing('The head')
    const body = bodyMark(index)
    const [path, saved] = downloads.find(([, text]) => text.includes(body)) ?? []
    if (path !== undefined) {
      const tabSaved = tab.written.get(path)
      const wasReshaped = saved !== responseBody(index)
      if (wasReshaped && (tabSaved ?? tab.stdout).includes(body)) return []
      return differ(`file ${path}`, saved, tabSaved)
    }
    const mustPrint = curl.stdout.includes(body) || (unfiltered && method !== 'HEAD')
    return mustPrint && !tab.stdout.includes(body) ? missing('The response') : []
  })
}

/** For digest, curl first asks without the body, and then sends it if no challenge has come. */
function withoutProbes(run: Run): Run {
  const requests = run.requests.filter(({ body, headers, method, target }, index) => {
    const next = run.requests[index + 1]
    // Only the second time does curl encode what is not ASCII.
    const isRepeated = next?.method === method && decoded(next.target) === decoded(target)
    return !(isRepeated && body === '' && headerValues(headers, 'content-length')[0] === '0')
  })
  return { ...run, requests }
}

export function compareRuns(curl: Run, tab: Run, command: Prepared, runner: Runner): Difference[] {
  const probed = command.digest && withoutProbes(curl).requests.length < curl.requests.length
  if (probed) {
    // The responses are numbered by request, so theirs cannot be compared.
    const sender = { ...runner, onlySends: true }
    const plain = { ...command, digest: false }
    return compareRuns(withoutProbes(curl), withoutProbes(tab), plain, sender)
  }
  // Only the curl tab keeps `| jq`, which may well fail on the recorder's response.
  const isCurl = ['curl', 'system-curl'].includes(runner.target)
  const failed = tab.exitCode !== (isCurl ? curl.exitCode : 0)
  const failure = failed ? [{ part: 'exit code', detail: `${tab.exitCode}\n${tab.stderr}` }] : []
  if (failed && tab.requests.length === 0) return failure

  const count = differ('request count', String(curl.requests.length), String(tab.requests.length))
  const rules = { typed: command.typedHeaders, clientDefaults: runner.defaultHeaders }
  const inRequests = curl.requests.flatMap((request, index) => {
    const sent = tab.requests[index]
    const prefix = curl.requests.length > 1 ? `request ${index + 1} ` : ''
    const differences = sent ? compareRequests(request, sent, rules) : []
    return differences.map(({ part, detail }) => ({ part: prefix + part, detail }))
  })
  const inResponses =
    failed || runner.onlySends ? [] : compareResponses(curl, tab, command.piped && !isCurl)
  const stray = differ('stray bytes', curl.stray, tab.stray)
  return [...failure, ...count, ...stray, ...inRequests, ...inResponses]
}
