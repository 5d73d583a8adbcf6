/** An option by its long name, with its value. A URL is the option `url`. */
export interface Pasted {
  readonly name: string
  readonly value?: string
  /** In the place of `value`: shell code that is to stay as it is. */
  readonly typed?: string
}

/** What a browser adds to any request: about itself, the page, its cache and the site's tracing. */
const BROWSER_HEADER = new RegExp(
  `^(?:${[
    'sec-[\\w-]+|priority|dnt|te|upgrade-insecure-requests|alt-used|x-client-data|x-browser-[\\w-]+',
    'accept-(?:language|encoding)|connection|content-length|origin|referer',
    'authority|method|path|scheme|pragma',
    'sentry-trace|baggage|traceparent|tracestate|newrelic|x-datadog-[\\w-]+',
  ].join('|')})[:;]`,
  'i',
)
const BROWSER_VALUE =
  /^(?:user-agent: *Mozilla\/|accept:.*\*\/\*|cache-control: *(?:no-cache|max-age=0)$)/i
const REVALIDATION = /^if-(?:none-match|modified-since):/i

export const sendsData = ({ name }: Pasted): boolean => /^(?:data|form|json)/.test(name)

/** The options of a request without those that only say how a browser sent it. */
export function withoutNoise(options: readonly Pasted[]): Pasted[] {
  const hasBody = options.some(sendsData)
  const urls = options.filter(({ name }) => name === 'url').map(({ value = '' }) => value)
  const isUrlHost = (header: string): boolean =>
    urls.every((url) => header.toLowerCase() === `host: ${url.split('/')[2]?.toLowerCase()}`)
  const isNoise = ({ name, value = '' }: Pasted): boolean => {
    if (name === 'request') return value === (hasBody ? 'POST' : 'GET')
    if (name !== 'header') return name === 'compressed'
    if (REVALIDATION.test(value)) return !hasBody
    return BROWSER_HEADER.test(value) || BROWSER_VALUE.test(value) || isUrlHost(value)
  }
  return options.filter((option) => !isNoise(option))
}
