import type { Argument, ValueArgument } from '../curl/arguments.js'
import { FORM_OPTIONS, parseFormField } from '../curl/form.js'
import { optionsByName } from '../curl/option-table.js'
import { variableFunctions } from '../curl/variable-functions.js'
import { hasPlaceholder } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import { SCHEMES } from './invalid-url.js'
import { lacksValue } from './missing-value.js'
import type { Rule } from './rule.js'
import { findReferences } from './support/curl-variables.js'
import { renameOption, rewriteAll } from './support/rewrite.js'

interface Format {
  readonly options: readonly string[]
  readonly pattern: RegExp
  readonly wanted: string
}

const NOT_EMPTY = 'a value that is not empty'
const MAY_BE_EMPTY =
  /^(?:cookie|data.*|header|json|proxy(?:-(?:user|header|key|pass|tls(?!13).*))?|referer|resolve|time-cond|url-query|user(?:-agent)?|variable|egd-file|ftp-(?:method|ssl-ccc-mode)|krb4?|login-options|mail-rcpt|proto(?:-redir)?|quote|random-file|telnet-option|trace-config|write-out|alt-svc|aws-sigv4|connect-to|delegation|doh-url|hsts|noproxy|tls[a-z]+|stderr|config)$/

const FORMATS: readonly Format[] = [
  {
    options: ['max-time', 'connect-timeout', 'expect100-timeout', 'retry-delay', 'retry-max-time'],
    pattern: /^\d{1,9}(?:\.\d+)?$/,
    wanted: 'a number of seconds, such as `30` or `0.5`',
  },
  {
    options: `retry keepalive-time keepalive-cnt speed-limit speed-time parallel-max
      parallel-max-host happy-eyeballs-timeout-ms tftp-blksize`.split(/\s+/),
    pattern: /^\d{1,15}$/,
    wanted: 'a whole number, such as `3`',
  },
  {
    options: ['max-redirs'],
    pattern: /^(?:\d{1,9}|-1)$/,
    wanted: 'a whole number, or `-1` for no limit',
  },
  {
    options: ['limit-rate', 'max-filesize'],
    pattern: /^\d+(?:\.\d+)?[bkmgtp]?$/i,
    wanted: 'a size, such as `500k`',
  },
  { options: ['continue-at'], pattern: /^(?:\d+|-)$/, wanted: 'a byte offset, or `-`' },
  { options: ['range'], pattern: /^[\d, -]+$/, wanted: 'byte ranges, such as `0-499`' },
  {
    options: ['tls-max'],
    pattern: /^(?:default|1\.[0-3])$/,
    wanted: 'a TLS version, such as `1.3`',
  },
  {
    options: ['dump-header'],
    pattern: /^(?!\s*(?:\{\n|\{\s*["'#/}]|\[\s*["{\d])|\w+=|@)/,
    wanted: 'a file name (data goes after `-d`)',
  },
  { options: ['request'], pattern: /^\S+$/, wanted: 'one word, such as `POST`' },
  { options: ['output', 'upload-file', 'url'], pattern: /^./s, wanted: NOT_EMPTY },
  { options: ['create-file-mode'], pattern: /^0*[0-7]{1,3}$/, wanted: 'a mode, such as `0644`' },
  { options: ['vlan-priority'], pattern: /^[0-7]$/, wanted: 'a number from 0 to 7' },
  {
    options: ['ip-tos'],
    pattern:
      /^(?:\d{1,3}|CS[0-7]|AF[1-4][1-3]|E(?:F|CT[01])|[CL]E|LOW(?:COST|DELAY)|MINCOST|RELIABILITY|THROUGHPUT|VOICE-ADMIT)$/,
    wanted: 'a number, or a name such as `CS1`',
  },
  { options: ['rate'], pattern: /^0*[1-9]\d*(?:\/\d*[smhd])?$/, wanted: 'a rate, such as `2/s`' },
  {
    options: ['local-port'],
    pattern: /^\d{1,5}(?: ?- ?\d{1,5})?$/,
    wanted: 'ports, such as `4000-4200`',
  },
  { options: ['hostpubmd5'], pattern: /^.{32}$/, wanted: '32 hex digits' },
  {
    options: ['upload-flags'],
    pattern: /^(?:-?(?:answered|deleted|draft|flagged|seen)(?:,|$))+$/,
    wanted: 'flags, such as `seen`',
  },
  {
    options: ['httpsig-algo'],
    pattern: /^(?:ed25519|hmac-sha256)$/i,
    wanted: '`ed25519` or `hmac-sha256`',
  },
  {
    options: ['proto-default'],
    pattern: new RegExp(`^(?:${SCHEMES.join('|')})$`, 'i'),
    wanted: 'a scheme, such as `https`',
  },
  {
    options: ['proto', 'proto-redir'],
    // A list that leaves nothing is rejected too.
    pattern: new RegExp(`^(?!.*-all$)(?:(?:[-+=]?(?:all|${SCHEMES.join('|')}))?(?:,|$))+$`, 'i'),
    wanted: 'schemes, such as `=https`',
  },
  {
    options: ['resolve'],
    pattern: /^(?:-.+:\d+|.+:\d+:.+)$/,
    wanted: '`host:port:address`, such as `example.com:443:127.0.0.1`',
  },
]

const formatsByOption = new Map(
  FORMATS.flatMap((format) => format.options.map((name) => [name, format])),
)

/** HTML or XML, which is neither a file name nor a placeholder. */
const MARKUP_FIELD = /^[^=]*=<(?:[!?]|.*(?:<\/[\w:-]+>|\/>))/s

function whatFieldNeeds(argument: ValueArgument): string | undefined {
  const { text, isLiteral } = argument.value
  if (argument.name === 'form' && MARKUP_FIELD.test(text)) {
    return 'a file name after `<` (markup goes after `--form-string`)'
  }
  if (/^[^=]+=[^;]*$/.test(text)) return undefined
  const field = parseFormField(argument)
  if (!field) return isLiteral && !hasPlaceholder(text) ? '`name=value` or `name=@file`' : undefined
  const type = field.type?.text ?? '/'
  return /[/\0]/.test(type) || hasPlaceholder(type)
    ? undefined
    : 'a full media type, such as `type=image/png`'
}

function whatItNeeds(argument: Argument, value: Word): string | undefined {
  const functions = argument.expands ? findReferences(value).flatMap((it) => it.functions) : []
  if (functions.some((name) => !variableFunctions.has(name))) {
    return `one of the functions ${[...variableFunctions.keys()].join(', ')}`
  }
  if (FORM_OPTIONS.includes(argument.name)) return whatFieldNeeds({ ...argument, value })
  if (value.text === '' && argument.option) {
    return MAY_BE_EMPTY.test(argument.name) ? undefined : NOT_EMPTY
  }
  const format = formatsByOption.get(argument.name)
  if (!format || argument.expands || !argument.option) return undefined
  const { text, isLiteral } = value.withConstants()
  // Data is no file name, whatever stands in it.
  const isUnknown = argument.name !== 'dump-header' && (!isLiteral || hasPlaceholder(text))
  return isUnknown || format.pattern.test(text) ? undefined : format.wanted
}

function repair(argument: Argument, value: Word): Edit[] | undefined {
  const { name, word } = argument
  if (name === 'dump-header') return word.text[1] === '-' ? undefined : renameOption(argument, '-d')
  if (name === 'form' && MARKUP_FIELD.test(value.text) && !value.text.includes(';type=')) {
    return renameOption(argument, '--form-string')
  }
  if (formatsByOption.get(name) !== FORMATS[0]) return undefined
  return rewriteAll(value, /^\.(?=\d+$)/g, '0.') ?? rewriteAll(value, /(?<=^\d+)[s.]$/g, '')
}

export const invalidValue: Rule = {
  id: 'invalid-value',
  severity: 'error',
  fixable: true,
  *checkCommand({ transfers }, { quote }) {
    for (const { list } of transfers) {
      for (const argument of list) {
        const { name, value, word } = argument
        const wanted = value && whatItNeeds(argument, value)
        // `-request` is a misspelled option, and not a wrong range.
        if (!wanted || lacksValue(argument) || optionsByName.has(word.text.slice(1))) continue
        const message = `\`--${name}\` needs ${wanted}, and not ${quote(value)}.`
        yield { span: value, message, fix: repair(argument, value) }
      }
    }
  },
}
