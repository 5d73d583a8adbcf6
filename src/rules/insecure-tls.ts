import type { Reading } from '../curl/request.js'
import type { Rule } from './rule.js'
import { hidesOptions } from './support/positional.js'
import { removeFlag } from './support/rewrite.js'

/** Each option, with the one that trusts a single certificate. */
const ALTERNATIVES = Object.entries({ insecure: 'cacert', 'proxy-insecure': 'proxy-cacert' })
const PLAIN_HTTP = /^(?:http:\/\/|(?:localhost|[\w-]+(?:\.[\w-]+)+)(?::\d+)?(?:[/?]|$))/i
/** With these, a request that starts without TLS may come to use it. */
const MAY_LEAD_TO_TLS = ['location', 'location-trusted', 'follow', 'hsts', 'proto-default']

function usesNoTls({ args }: Reading): boolean {
  return (
    args.all('url').every(({ value }) => PLAIN_HTTP.test(value.withConstants().text)) &&
    !MAY_LEAD_TO_TLS.some((name) => args.isOn(name)) &&
    !hidesOptions(args)
  )
}

export const insecureTls: Rule = {
  id: 'insecure-tls',
  severity: 'warning',
  fixable: true,
  triggers: ['insecure', 'proxy-insecure'],
  *checkRequest(reading, { source }) {
    for (const [name, alternative] of ALTERNATIVES) {
      const argument = reading.args.flag(name)
      if (!argument) continue
      const isIdle = name === 'insecure' && usesNoTls(reading)
      const advice = isIdle
        ? 'This URL has none, so remove it.'
        : `Remove it, or trust a private one with \`--${alternative}\`.`
      yield {
        span: argument,
        message: `\`--${name}\` accepts any certificate. ${advice}`,
        fix: isIdle ? removeFlag(argument, reading.call, source) : undefined,
      }
    }
  },
}
