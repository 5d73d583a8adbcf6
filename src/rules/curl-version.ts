import { type Argument, type Arguments, longFlag } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { FORM_OPTIONS } from '../curl/form.js'
import { namesCookieFile } from '../curl/headers.js'
import { BINARY_FILE } from '../request/multipart.js'
import type { Rule } from './rule.js'

/** The options that curl 7.88 lacks, by the version that added them. */
const ADDED = new Map(
  Object.entries({
    '8.1': 'proxy-http2',
    '8.2': 'ca-native proxy-ca-native haproxy-clientip trace-ids',
    '8.3': 'variable trace-config',
    '8.4': 'ipfs-gateway',
    '8.8': 'ech',
    '8.9': 'ip-tos keepalive-cnt mptcp vlan-priority',
    '8.10': 'dump-ca-embed show-headers skip-existing',
    '8.11': 'tls-earlydata',
    '8.12': 'ssl-sessions',
    '8.13': 'upload-flags',
    '8.14': 'sigalgs',
    '8.16': 'follow out-null parallel-max-host',
    '8.17': 'knownhosts',
    '8.21': 'proxy-http3',
    '8.22': 'httpsig-algo httpsig-headers httpsig-key httpsig-keyid',
  }).flatMap(([version, names]) => names.split(' ').map((name) => [name, version] as const)),
)

/** What curl 7.88 does with the argument, if that differs from what the newest does. */
type Difference = (argument: Argument, text: string, args: Arguments) => string | false

const EMPTY_USER = 'sends Basic credentials for an empty user'

const hasUrl = (args: Arguments, pattern: RegExp): boolean =>
  args.all('url').some(({ value }) => pattern.test(value.text))
const fraction: Difference = (_, text) => /^\d+\.\d+$/.test(text) && 'rejects a fraction here'
const size: Difference = (_, text) => /^\d+(?:\.\d|[tp]$)/i.test(text) && 'rejects this size'
const hasNoFileName = /^(?:[^?]*\/\.{0,2}|(?:\w+:\/\/)?[^/?\0]*)(?:\?|$)/
const savesByName: Difference = (_, __, args) =>
  hasUrl(args, hasNoFileName) && 'fails where the URL has no file name'
const data: Difference = (argument, text, args) => {
  if (/^data(?:-ascii)?$/.test(argument.name) && text[0] === '@' && BINARY_FILE.test(text)) {
    return 'cuts binary data short'
  }
  const [first, ...others] = text === '' ? args.all(...DATA_OPTIONS) : []
  const isJoined = first === argument && others.some(({ name }) => name !== 'json')
  return isJoined && 'sends an `&` after this empty data'
}
const hasBody = (args: Arguments): boolean =>
  args.all(...DATA_OPTIONS, ...FORM_OPTIONS, 'upload-file').length > 0

const DIFFERENCES = new Map<string, Difference>(
  Object.entries<Difference>({
    'fail-with-body': (_, __, args) => args.isOn('fail') && 'rejects this beside `--fail`',
    'upload-file': (_, text, args) =>
      !/^[-.]$/.test(text) &&
      hasUrl(args, /^(?:[^?]*\/\.{0,2}|(?:\w+:\/\/)?[^/?\0]*)\?[^#]/) &&
      'adds the name of the file to a URL that has a query',
    'remote-header-name': (_, __, args) =>
      ['include', 'show-headers', 'head'].some((name) => args.isOn(name)) &&
      'rejects this where headers are shown',
    metalink: () => 'rejects this option',
    'remote-name': savesByName,
    'remote-name-all': savesByName,
    url: (_, text, args) => {
      if (/^\w+:\/\/:?@/.test(text)) return EMPTY_USER
      if (text.startsWith('@')) return 'reads no URLs from a file'
      if (/^[^?]*\/(?:%2e|\.%2e|%2e\.|%2e%2e)(?:[/?]|$)/i.test(text) && !args.isOn('path-as-is')) {
        return 'keeps encoded dot segments'
      }
      return (
        /\{<\w+>[^{}]*,|\[<\w+>\w+-/.test(text) &&
        !args.isOn('globoff') &&
        'knows no names in globs'
      )
    },
    user: (_, text, args) =>
      (/^:?$/.test(text) || (text[0] === ':' && hasUrl(args, /\/\/[^/]+@/))) &&
      !args.isOn('negotiate') &&
      EMPTY_USER,
    referer: (_, text) => /;auto./.test(text) && 'cuts this at `;auto`',
    form: (_, text) =>
      (/=[@<]?\s*[\r\n]|[\r\n]\s*(?:;|$)/.test(text) || /;type=(?:;|$|[^\s;]+ )/.test(text)) &&
      'trims this field differently',
    header: (_, text, args) =>
      (/^connection;$/i.test(text) ||
        (/^transfer-encoding: *chunked/i.test(text) && !hasBody(args))) &&
      'treats this header differently',
    'use-ascii': (_, __, args) => hasBody(args) && 'treats line breaks in the body differently',
    range: (_, text) => /^\d+,.*-/.test(text) && 'sends all of this list',
    cookie: (argument, _, args) =>
      args.last('cookie') === argument &&
      args
        .all('cookie')
        .filter((cookie) => !namesCookieFile(cookie))
        .slice(1)
        .some(({ value }) => value.text[0] !== ' ') &&
      'joins cookies without a space',
    'retry-delay': fraction,
    'retry-max-time': fraction,
    'limit-rate': size,
    'max-filesize': size,
    ...Object.fromEntries(DATA_OPTIONS.map((name) => [name, data])),
  }),
)

function describe(argument: Argument, args: Arguments): string | undefined {
  const { name, word, value, expands, option, enabled } = argument
  const isLong = option !== undefined && word.text.startsWith('--')
  if (isLong && value && value.start <= word.end) {
    return 'curl before 8.16 rejects `--option=value`. Write a space in place of the `=`.'
  }
  const version = isLong && (ADDED.get(name) ?? (expands && ADDED.get('variable')))
  if (version) return `curl before ${version} has no \`${longFlag(argument)}\`, and sends nothing.`
  const difference = enabled && DIFFERENCES.get(name)?.(argument, value?.text ?? '', args)
  return difference
    ? `Unlike the newest curl, which the tabs follow, 7.88 ${difference}.`
    : undefined
}

export const curlVersion: Rule = {
  id: 'curl-version',
  severity: 'info',
  fixable: false,
  *checkCommand({ transfers }) {
    for (const args of transfers) {
      for (const argument of args.list) {
        const message = describe(argument, args)
        if (!message) continue
        yield { span: argument.word, message }
        // One is enough to tell that the command needs a newer curl.
        return
      }
    }
  },
}
