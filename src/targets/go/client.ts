import { type Doc, present } from '../../print/doc.js'
import type { Plan } from '../plan/plan.js'
import { braces } from '../write/syntax.js'
import type { GoWriter } from './language.js'
import { duration, type Keyed, keyedComposite } from './syntax.js'
import { writeTransport } from './transport.js'

function checkRedirect(request: Plan, go: GoWriter): Doc | undefined {
  const { maxRedirects } = request.transfer
  if (request.redirects === 'stay') {
    return braces('func(*http.Request, []*http.Request) error', ['return http.ErrUseLastResponse'])
  }
  if (maxRedirects === undefined) return undefined
  return braces('func(_ *http.Request, via []*http.Request) error', [
    braces(`if len(via) > ${maxRedirects}`, [
      `return ${go.use('errors')}.New("too many redirects")`,
    ]),
    'return nil',
  ])
}

/** A client of the request's own, or undefined if the default one serves. */
export function writeClient(request: Plan, go: GoWriter): string | undefined {
  const seconds = request.timeLimit
  const roundTripper = writeTransport(request, go)
  const redirect = checkRedirect(request, go)
  if (seconds !== undefined) go.use('time')
  const fields = present<Keyed>([
    roundTripper !== undefined && { key: 'Transport', value: roundTripper },
    seconds !== undefined && { key: 'Timeout', value: duration(seconds) },
    redirect !== undefined && { key: 'CheckRedirect', value: redirect },
  ])
  return fields.length > 0
    ? go.variable('client', keyedComposite('&http.Client', fields))
    : undefined
}
