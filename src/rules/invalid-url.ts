import type { ValueArgument } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { splitUrl, type UrlParts } from '../curl/url.js'
import { fillPlaceholders } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import { nearest } from '../text/suggest.js'
import { type Finding, type Rule, type RuleContext, replace } from './rule.js'
import { hasPairedBrackets } from './support/brackets.js'
import { findJsonInQuery } from './support/json-in-query.js'
import { hasBrokenOption, strayWords } from './support/positional.js'
import { allOrNone, renameOption, rewrite, rewriteAll, safeIf } from './support/rewrite.js'

export const SCHEMES =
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

/** A run of white space, with the backslash of a continued line and the `&&` of a filter. */
const BLANKS = / && |(?:\\\n|\s)+/g

/** In a path, but for a file's name, and before `name=`, a space may be a slip for a separator. */
const DOUBTFUL_BLANK =
  /^[^?\s]*[^?\s/] +(?![^?/]*\.\w{2,4}(?:\?|$))[^\s\\]|[^\s&,] [\w.-]{1,80}=(?!=)/

const isTextWithSpaces = (url: string): boolean =>
  hasPairedBrackets(url) && !DOUBTFUL_BLANK.test(fillPlaceholders(url, 'x').trim())

/** Blanks at the ends and where the URL is wrapped go, and those inside its text are encoded. */
function repairBlanks(url: Word, source: string): Edit[] | undefined {
  // `{name }` is a part of a query, and no placeholder.
  const text = fillPlaceholders(url.text.replace(/(?<=\w) (?=\}(?!\}))/g, '\t'), 'x')
  const pathStart = text.search(/(?<![:/])[/?]|$/)
  const queryStart = text.search(/\?|$/)
  // The quotes may have taken in the next argument.
  if (url.oddity || /\s(?:--?[A-Za-z]|https?:|HTTP\/)/.test(text.trim())) return undefined
  const edits = [...text.matchAll(BLANKS)].map(({ index, 0: blanks }) => {
    const end = index + blanks.length
    const part = url.slice(index, end)
    const neighbours = text.charAt(index - 1) + text.charAt(end)
    const isWrapped =
      source.slice(part.start - 1, part.end).includes('\n') || source.startsWith('\\\n', part.end)
    const isQuery = queryStart < index
    const isAtSeam = (isQuery ? /^[?&]|&$/ : /[?/]/).test(neighbours)
    if (neighbours.length < 2 || (isWrapped && isAtSeam)) {
      const isQuoted = part.pieces.every(({ quoting }) => quoting === part.pieces[0]?.quoting)
      return isQuoted && rewrite(part.slice(0, 1), '') ? replace(part, '') : undefined
    }
    const isText = index > pathStart && !isWrapped && !isAtSeam
    return isText ? rewrite(part, encodeURIComponent(part.text)) : undefined
  })
  return allOrNone(edits)
}

function checkAuthority(
  url: Word,
  { host, path }: UrlParts,
  { quote }: RuleContext,
): Finding | undefined {
  // A variable may hold all of a URL, up to its last parameters.
  if (url.text.startsWith('\0&')) return undefined
  const text = fillPlaceholders(host.text, '\0').replace(HOST_STAND_IN, '\0')
  const [, name = '', port = ''] = /^(\[[^\]]*\]|[^:]*)(?::(.*))?$/s.exec(text) ?? []
  if (/^https?$/i.test(name) && (text !== name || path.text.startsWith('//'))) {
    return {
      span: host,
      message: `The URL does not start with one whole scheme. Write \`${name}://\` once, and then the host.`,
      fix:
        rewriteAll(url, /^(https?:\/\/)(?=\1)/g, '') ??
        rewriteAll(url, /(?<=^https?):?\/\/(?<!:\/\/)/g, '://'),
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
    const fix = repairBlanks(word, context.source)
    const encodes = fix?.some(({ text }) => text !== '')
    return {
      span: blank,
      message:
        'curl rejects a URL with white space in it. Write a space as `%20`, or use `--url-query`.',
      fix,
      fixKind: safeIf(!encodes || isTextWithSpaces(word.text)),
    }
  }
  if (MARKDOWN_LINK.test(word.text)) {
    return {
      span: typed,
      message: 'These brackets make a link in Markdown, and a redirection in a shell. Remove them.',
      fix: allOrNone([
        rewrite(word.slice(0, 1), ''),
        rewrite(word.slice(word.text.length - 1), ''),
      ]),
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
  return /\$[{A-Za-z_]/.test(host.text) ? undefined : checkAuthority(word, parts, context)
}

/** The part of an option's value that goes into the URL as it is typed. */
function unencodedPart({ name, value }: ValueArgument): Word {
  if (name === 'url-query' && value.text.startsWith('+')) return value
  if (name !== 'url-query' && name !== 'data-urlencode') {
    return name !== 'data-raw' && value.text.startsWith('@') ? value.slice(0, 0) : value
  }
  const nameEnd = value.text.indexOf(value.text.includes('=') ? '=' : '@')
  return value.slice(0, Math.max(nameEnd, 0))
}

function checkQueryData(argument: ValueArgument): Finding | undefined {
  const part = unencodedPart(argument)
  const blank = findBlank(part)
  if (!blank) return undefined
  const isField = argument.name.startsWith('data') && /^[\w.-]+=[^&%+]*$/.test(part.text)
  // JSON has more characters to encode than its spaces.
  const encoded = /[{[] ?"/.test(part.text) ? undefined : rewriteAll(part, / /g, '%20')
  return {
    span: blank,
    message: `This goes into the URL, where curl rejects white space. ${isField ? 'Use `--data-urlencode`' : 'Write a space as `%20`'}.`,
    fix: isField ? renameOption(argument, '--data-urlencode') : encoded,
    // Text that is no field may have been meant as a body.
    fixKind: safeIf(argument.name === 'url-query' || /^[\w.[\]$-]+=/.test(part.text)),
  }
}

export const invalidUrl: Rule = {
  id: 'invalid-url',
  severity: 'error',
  fixable: true,
  *checkCommand(command, context) {
    for (const args of command.transfers) {
      const findings = args.all('url').map((url) => checkUrl(url, context))
      if (findings.some(Boolean) && strayWords(args).length > 0) continue
      const data = args.isOn('get') ? args.all(...DATA_OPTIONS) : []
      for (const argument of data.length > 0 ? data : args.all('url-query')) {
        const finding = checkQueryData(argument)
        findings.push(finding && (findJsonInQuery(args, command.call, context.source) ?? finding))
      }
      if (!findings.some(Boolean)) continue
      if (hasBrokenOption(command)) return
      yield* findings.filter((finding) => finding !== undefined)
    }
  },
}
