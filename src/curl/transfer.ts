import type { Feature, Retry, Transfer } from '../request/model.js'
import { concat, known, outline, type Value } from '../request/value.js'
import { spanOf } from '../shell/bash/word.js'
import type { Argument } from './arguments.js'
import { type Context, obstruct, revealing } from './context.js'
import { namesCookieFile } from './headers.js'
import { readUserInfo, splitCredentials, splitUrl, type Url } from './url.js'

/** Notes that the request needs `feature`, if the argument is there. */
function using<Found extends Argument>(
  context: Context,
  feature: Feature,
  argument: Found | undefined,
): Found | undefined {
  if (argument) context.features.push({ feature, span: spanOf(argument) })
  return argument
}

function readNumber(context: Context, name: string): number | undefined {
  const argument = context.args.last(name)
  if (!argument) return undefined
  const number = Number(known(argument.value.value))
  if (Number.isFinite(number)) return number
  return obstruct(context, argument, `the value of --${name} is not known until the command runs`)
}

/** A limit, unless its value is the one that means "no limit". */
function readLimit(context: Context, name: Feature, unlimited: number): number | undefined {
  const number = readNumber(context, name)
  if (number === undefined || number === unlimited) return undefined
  using(context, name, context.args.last(name))
  return number
}

function readRetry(context: Context): Retry | undefined {
  const count = readLimit(context, 'retry', 0)
  if (count === undefined) return undefined
  return {
    count,
    delay: readNumber(context, 'retry-delay') || undefined,
    maxTime: readNumber(context, 'retry-max-time') || undefined,
    onRefused: context.args.isOn('retry-connrefused'),
    onAnyError: context.args.isOn('retry-all-errors'),
  }
}

function readCertificate(context: Context): Transfer['clientCertificate'] {
  const { args } = context
  const cert = using(context, 'cert', args.last('cert'))
  if (!cert) return undefined
  const otherType = args
    .all('cert-type', 'key-type')
    .find(({ value }) => !/^pem$/i.test(value.text))
  if (otherType) obstruct(context, otherType, 'only PEM certificates have a translation')
  else if (cert.value.text.includes(':'))
    obstruct(context, cert, 'a key with a password has no translation')
  return { file: cert.value.value, key: args.last('key')?.value.value }
}

function readProxy(context: Context): Transfer['proxy'] {
  const argument = context.args.last('proxy')
  if (!argument?.value.text) return undefined
  using(context, 'proxy', argument)
  const word = argument.value.withConstants()
  const { scheme, userInfo, host } = splitUrl(word)
  if (!/^(?:http:\/\/)?$/i.test(scheme.text))
    obstruct(context, argument, 'only an HTTP proxy has a translation')
  const user = context.args.last('proxy-user')
  const typed = user && revealing(user.value, /:/)
  if (user && typed && !userInfo && !typed.isLiteral && !typed.text.includes(':'))
    obstruct(context, user, 'a proxy needs the user and the password apart')
  const auth = userInfo ? readUserInfo(userInfo) : typed && splitCredentials(typed)
  if (word.text === '\0') return { url: word.value, auth }
  // A variable at the end is taken to hold the port too.
  const hasPort = /:[^\]]+$|\0$/.test(host.text)
  return { url: concat('http://', host.value, hasPort ? '' : ':1080'), auth }
}

function readAddress(context: Context, url: Url, followRedirects: boolean): string | undefined {
  const entries = context.args.all('resolve')
  if (entries.length === 0) return undefined
  const [, scheme, host, port] =
    /^(https?):\/\/([^/:\0]+)(?::(\d+))?(?:\/|$)/.exec(outline(url.endpoint)) ?? []
  const wanted = [host?.toLowerCase(), '*'].map(
    (name) => `${name}:${port ?? (scheme === 'https' ? 443 : 80)}`,
  )
  let address: string | undefined
  for (const entry of entries) {
    const [, key, first] = /^\+?([^:]+:\d+):\[?([^,\]]+)/.exec(known(entry.value.value) ?? '') ?? []
    if (!host || !key)
      return obstruct(context, entry, 'the host or address is not known until the command runs')
    if (context.args.last('proxy')?.value.text)
      return obstruct(context, entry, '--resolve beside a proxy has no translation')
    if (wanted.includes(key.toLowerCase()) && using(context, 'resolve', entry)) address = first
    else if (followRedirects)
      obstruct(context, entry, "only the URL's own host and port can be given an address")
  }
  return address
}

function readCookieFile(context: Context): Value | undefined {
  const [file, second] = context.args
    .all('cookie')
    .filter((cookie) => cookie.value.text && namesCookieFile(cookie))
  if (second) obstruct(context, second, 'only one cookie file has a translation')
  return using(context, 'cookie', file)?.value.value
}

/** With a cookie file, the cookies that one URL of a command sets are sent to the next. */
function noteSharedCookies(context: Context): void {
  const { args } = context
  const option = args.last('cookie-jar') ?? args.all('cookie').find(namesCookieFile)
  if (option && args.all('url').length > 1)
    obstruct(context, option, 'these URLs share their cookies, so write a command for each')
}

function readHttpVersion(context: Context, mayUseTls: boolean): Transfer['httpVersion'] {
  const last = context.args.list.findLast(({ name }) => name === 'http1.1' || name === 'http2')
  if (last?.name === 'http2') return using(context, 'http2', last) && '2'
  return mayUseTls ? using(context, 'http1.1', last) && '1.1' : undefined
}

export function readTransfer(context: Context, url: Url): Transfer {
  const { args } = context
  const followRedirects = args.isOn('location') || args.isOn('follow')
  const mayUseTls = followRedirects || !outline(url.endpoint).startsWith('http://')
  const insecure = mayUseTls && using(context, 'insecure', args.flag('insecure')) !== undefined
  const pathOf = (feature: Feature): Value | undefined =>
    using(context, feature, args.last(feature))?.value.value
  // With a socket, curl connects to nothing else.
  const unixSocket = pathOf('unix-socket')
  noteSharedCookies(context)
  return {
    followRedirects,
    maxRedirects: readLimit(context, 'max-redirs', -1),
    maxTime: readLimit(context, 'max-time', 0),
    connectTimeout: readLimit(context, 'connect-timeout', 0),
    compressed: args.isOn('compressed'),
    insecure,
    caFile: mayUseTls && !insecure ? pathOf('cacert') : undefined,
    clientCertificate: mayUseTls ? readCertificate(context) : undefined,
    proxy: unixSocket ? undefined : readProxy(context),
    unixSocket,
    address: unixSocket ? undefined : readAddress(context, url, followRedirects),
    httpVersion: readHttpVersion(context, mayUseTls),
    retry: readRetry(context),
    cookieFile: readCookieFile(context),
    // `-` prints the cookies, which is curl's own output.
    cookieJar: args.last('cookie-jar')?.value.text === '-' ? undefined : pathOf('cookie-jar'),
  }
}
