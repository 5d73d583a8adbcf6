import type { Arguments, ValueArgument } from '../curl/arguments.js'
import { splitUrl, type UrlParts } from '../curl/url.js'
import { fillPlaceholders } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import { nearest } from '../text/suggest.js'
import type { Finding, Rule, RuleContext } from './rule.js'
import { hasBrokenOption, strayWords } from './support/positional.js'

const SCHEMES =
  `http https dict file ftp ftps gopher gophers imap imaps ipfs ipns ldap ldaps mqtt mqtts
  pop3 pop3s rtmp rtmps rtsp scp sftp smb smbs smtp smtps telnet tftp ws wss`.split(/\s+/)

/** A glob's list, and the placeholders `(your-host)` and `:subdomain`. */
const HOST_STAND_IN = /\{[\w.,-]+\}|\([\w -]+\)|^:[a-z]\w*/g
/** A variable, glob or placeholder where the port goes. */
const PORT_STAND_IN = /[\0[{$]|^[A-Z_]+$|^x+$|[Pp]ort$/

const PLAINLY_VALID =
  /^(?:https?:\/\/)?(?!https?\b)[\w-]+(?:\.[\w-]+){0,9}(?::(?:\d{1,4}|[1-5]\d{4}))?(?:\/[!-~]*)?$/i
/** `<https://your-host/path>` is a placeholder. */
const MARKDOWN_LINK = /^<https?:\/\/(?!your|my)[\w-]+\.[\w.-]+\/[^<>]+>$/i

function findBlank(word: Word): Word | undefined {
  const offset = fillPlaceholders(word.text, 'x').search(/[\x01- \x7f]/)
  return offset < 0 ? undefined : word.slice(offset, offset + 1)
}

function checkAuthority({ host, path }: UrlParts, { quote }: RuleContext): Finding | undefined {
  const text = fillPlaceholders(host.text, '\0').replace(HOST_STAND_IN, '\0')
  const [, name = '', port = ''] = /^(\[[^\]]*\]|[^:]*)(?::(.*))?$/s.exec(text) ?? []
  if (/^https?$/i.test(name) && (text !== name || path.text.startsWith('//'))) {
    return {
      span: host,
      message: `The URL does not start with one whole scheme. Write \`${name}://\` once, and then the host.`,
    }
  }
  if (/["'\\^`|!#$&()+,;=@]|\w\.\.\w/.test(name)) {
    return {
      span: host,
      message: `${quote(host)} is not a host name. Remove the stray character, or encode it if it belongs to a password.`,
    }
  }
  const isPortValid = /^\d*$/.test(port) ? Number(port) <= 65535 : PORT_STAND_IN.test(port)
  return isPortValid
    ? undefined
    : {
        span: host,
        message: 'The port must be a number up to 65535. Write a `/` where the path starts.',
      }
}

function checkUrl(
  { value: typed, expands }: ValueArgument,
  context: RuleContext,
): Finding | undefined {
  if (expands || PLAINLY_VALID.test(typed.text)) return undefined
  const word = typed.oddity === 'split' ? typed : typed.withConstants()
  const blank = findBlank(word)
  if (blank) {
    return {
      span: blank,
      message:
        'curl rejects a URL with white space in it. Write a space as `%20`, or use `--url-query`.',
    }
  }
  if (MARKDOWN_LINK.test(word.text)) {
    return {
      span: typed,
      message: 'These brackets make a link in Markdown, and a redirection in a shell. Remove them.',
    }
  }
  const parts = splitUrl(word)
  const { scheme, host } = parts
  const name = scheme.text.replace(/:\/+$/, '').toLowerCase()
  if (/^[\w+.-]+$/.test(name) && !SCHEMES.includes(name) && !/^[A-Z_]+:/.test(scheme.text)) {
    return {
      span: scheme,
      message: `curl knows no scheme ${context.quote(scheme)}. Did you mean \`${nearest(name, SCHEMES)}://\`?`,
    }
  }
  if (name === 'file') return undefined
  if (host.text === '' || /^:(?![a-z])/.test(host.text)) {
    return {
      span: typed,
      message: 'This URL has no host. Start it with one, such as `https://api.example.com`.',
    }
  }
  // `$BASE_URL` in single quotes has its own rule.
  return /\$[{A-Za-z_]/.test(host.text) ? undefined : checkAuthority(parts, context)
}

function checkQueryData(args: Arguments): Finding | undefined {
  const blank = args
    .all('data', 'data-ascii', 'data-binary', 'data-raw', 'json')
    .filter(({ value }) => !value.text.startsWith('@'))
    .map(({ value }) => findBlank(value))
    .find(Boolean)
  return (
    blank && {
      span: blank,
      message:
        '`--get` puts this data in the URL, where curl rejects white space. Use `--data-urlencode`.',
    }
  )
}

export const invalidUrl: Rule = {
  id: 'invalid-url',
  severity: 'error',
  summary: 'A URL that curl rejects.',
  why: 'curl stops before it sends anything.',
  fixable: false,
  wrong: [
    "curl 'https://api.example.com/find?q=blue sky'",
    'curl htps://api.example.com/pets',
    'curl /v1/pets',
  ],
  right: ["curl 'https://api.example.com/find?q=blue%20sky'", 'curl localhost:8080/v1/pets'],
  *checkCommand(command, context) {
    for (const args of command.transfers) {
      const findings = args.all('url').map((url) => checkUrl(url, context))
      if (findings.some(Boolean) && strayWords(args).length > 0) continue
      if (args.isOn('get')) findings.push(checkQueryData(args))
      if (!findings.some(Boolean)) continue
      if (hasBrokenOption(command)) return
      yield* findings.filter((finding) => finding !== undefined)
    }
  },
}
