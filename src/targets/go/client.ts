import { type Doc, present } from '../../print/doc.js'
import type { Request } from '../../request/model.js'
import { timeLimit } from '../plan/idioms.js'
import { redirectPolicy } from '../target.js'
import type { GoWriter } from './language.js'
import { braces, duration, type Keyed, keyedComposite } from './syntax.js'
import { writeTransport } from './transport.js'

function checkRedirect(request: Request, go: GoWriter): Doc | undefined {
  const { maxRedirects } = request.transfer
  if (redirectPolicy(request, go.options) === 'stay') {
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
export function writeClient(request: Request, go: GoWriter): string | undefined {
  const seconds = timeLimit(request, go.options)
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
