// Follows redirects here and not in curl, so that each destination is checked.
import type { Transfer } from '../request/model.js'
import type { Curl, Outgoing } from './curl.js'
import type { TestSettings } from './options.js'
import { checkPermitted, type Prepared } from './prepare.js'
import type { Answer, Patience, Silence } from './response.js'
import { followLocation, originOf } from './servers.js'
import { NotRun } from './stop.js'

export interface Exchange {
  readonly answer: Answer | Silence
  /** The statuses of the redirects that were followed. */
  readonly redirects: readonly number[]
  /** Whether the answer is a redirect that the page would follow, and a test may not. */
  readonly isCutShort: boolean
}

const MOST_REDIRECTS = 20

/** As curl does it: some statuses turn a POST into a GET, and credentials stay with their host. */
function redirected(request: Outgoing, status: number, url: string): Outgoing {
  const becomesGet =
    status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST'
  const staysHome = originOf(url) === originOf(request.url)
  const headers = request.headers.filter(
    ([name]) =>
      (staysHome || !/^(?:authorization|cookie|host)$/i.test(name)) &&
      !(becomesGet && /^content-type$/i.test(name)),
  )
  return {
    ...request,
    ...(becomesGet && { method: 'GET', body: undefined }),
    url,
    headers,
    digest: staysHome ? request.digest : undefined,
    switches: request.switches?.filter((name) => staysHome || name !== 'insecure') ?? [],
    cookieFile: request.cookieJar ?? request.cookieFile,
  }
}

function nextRequest(
  sent: Outgoing,
  status: number,
  location: string,
  settings: TestSettings,
): Outgoing | undefined {
  const destination = followLocation(settings.servers, location, sent.url)
  if (!destination) return undefined
  const outgoing = redirected(sent, status, destination.url)
  try {
    checkPermitted({ server: destination.server, outgoing }, settings)
    return outgoing
  } catch (error) {
    if (error instanceof NotRun) return undefined
    throw error
  }
}

export async function send(
  prepared: Prepared,
  { followRedirects, maxRedirects = MOST_REDIRECTS }: Transfer,
  patience: Patience,
  { curl, settings }: { readonly curl: Curl; readonly settings: TestSettings },
): Promise<Exchange> {
  const redirects: number[] = []
  const deadline = Date.now() + patience.seconds * 1000
  for (let { outgoing } = prepared; ; ) {
    const seconds = Math.max(deadline - Date.now(), 1) / 1000
    const answer = await curl.send(outgoing, { ...patience, seconds })
    const { status = 0 } = answer
    const location = answer.status !== undefined && answer.headers.get('location')
    if (!followRedirects || !location || status < 300 || status >= 400) {
      return { answer, redirects, isCutShort: false }
    }
    if (redirects.length >= Math.min(maxRedirects, MOST_REDIRECTS)) {
      const message = `it redirects more than ${redirects.length} times`
      return { answer: { cause: 'other', message }, redirects, isCutShort: false }
    }
    const next = nextRequest(outgoing, status, location, settings)
    if (!next) return { answer, redirects, isCutShort: true }
    redirects.push(status)
    outgoing = next
  }
}
