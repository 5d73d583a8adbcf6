import type { Arguments, ValueArgument } from '../curl/arguments.js'
import { FORM_OPTIONS, type FormField, parseFormField } from '../curl/form.js'
import type { Reading } from '../curl/request.js'
import { FORM_TYPE, isJsonType, mediaTypeOf } from '../request/headers.js'
import { hasPlaceholder } from '../request/placeholder.js'
import { type Finding, insert, type Rule } from './rule.js'
import { allOrNone, renameOption, rewrite, rewriteAll, safeIf } from './support/rewrite.js'

/** By its ending, since `@ann.dev` and `@example.com` look much the same. */
const FILE =
  /\.(?:jpe?g|png|gif|webp|svg|bmp|tiff?|heic|pdf|docx?|xlsx?|pptx?|odt|rtf|txt|[ct]sv|jsonl?|ndjson|xml|ya?ml|html?|md|log|sql|zip|tar|t?gz|jar|apk|bin|pem|crt|mp[34]|m4a|wav|ogg|flac|mov|webm|avi)$/i
const LOCAL_PATH = /^(?:\.{1,2}|~|\/(?:home|Users|tmp|path\/to)|[A-Z]:)[/\\]/
const NAMES_CONTENT =
  /(?:file|image|photo|picture|avatar|upload|attachment|audio|video|document|media)s?\d*(?:\[\w*\])?$/i
const NAMES_PLACE = /path|name|ur[li]|key|dir|folder|dest|target|location|prefix|output|link|id$/i
const BARE_FILE = /(?:-d|-data(?:-binary)?)\s+["']?[\w/-]{0,80}\./

function findUnreadFile(field: FormField, hasUpload: boolean): Finding | undefined {
  const { name, content, type, filename } = field
  // The shell has written out a `~` by now, which it would not do after an `@`.
  const [first] = content.pieces
  const isTilde = first?.expansion !== undefined && first.end - first.start === 1
  const text = isTilde ? `~${content.text.slice(1)}` : content.text
  if (NAMES_PLACE.test(name.text) || /:\/\/|\n/.test(text)) return undefined
  const isLocal = LOCAL_PATH.test(text) && /\.\w{1,5}$/.test(text)
  const isContent = NAMES_CONTENT.test(name.text) || type || filename
  const isFile =
    (LOCAL_PATH.test(text) && /\w$/.test(text)) || (FILE.test(text) && /^\S+$|^[/\0]/.test(text))
  if (!isLocal && !(isContent && isFile)) return undefined
  // Beside a real upload, it may well be the place to store that.
  const isSure = !hasUpload || (isLocal && isContent)
  const canRead = isSure && !text.startsWith('~')
  return {
    span: content,
    message: 'This sends the name of the file as text. Put `@` before it to upload the file.',
    ...(!isSure && { severity: 'info' }),
    fix: canRead && name.text ? [insert(name.end + '='.length, '@')] : undefined,
    // Under another name, it may be a path on the server.
    fixKind: safeIf(Boolean(isContent)),
  }
}

function checkField(
  argument: ValueArgument,
  hasUpload: boolean,
  hasGroup: boolean,
): Finding | undefined {
  const { value } = argument
  const field = parseFormField(argument)
  if (!field) return undefined
  const start = value.text.indexOf('=') + 1
  if (value.text[start] === '(' && !hasGroup) {
    return {
      span: value.slice(start, start + 1),
      message: 'A `(` opens a group of parts here, and the text is lost. Write `--form-string`.',
      fix: value.text.includes(';type=') ? undefined : renameOption(argument, '--form-string'),
    }
  }
  if (!field.source) return findUnreadFile(field, hasUpload)
  const path = /^@([^";]*,[^";]*\.\w{1,5})(?:;|$)/.exec(value.text.slice(start, start + 500))?.[1]
  if (!path || hasPlaceholder(path) || /(?:\.[A-Za-z]\w{0,4}|\0),/.test(path)) return undefined
  const span = value.slice(start + 1, start + 1 + path.length)
  return {
    span,
    message: 'A comma separates two files here. Put the name in double quotes: `name=@"a, b.pdf"`.',
    fix: span.pieces[0]?.quoting === 'none' ? undefined : allOrNone([rewrite(span, `"${path}"`)]),
  }
}

function checkData({ name, value }: ValueArgument): Finding | undefined {
  const { text } = value
  const isEncoded = name === 'data-urlencode' || name === 'url-query'
  if (!text.includes('@')) return undefined
  if (isEncoded && !text.includes('=')) {
    const file = text.slice(text.indexOf('@') + 1)
    const isAddress = /^[\w.-]+\.(?:com|org|net|edu|gov|io|dev|co|uk|de|example|test)(?:\s|$)/.test(
      file,
    )
    if (!isAddress && !/\s.*@/.test(text.slice(0, 200))) return undefined
    const message = `Without a \`=\`, \`--${name}\` reads a file named after the \`@\`. Write \`name=\` before the text.`
    return { span: value, message }
  }
  const found = /(?:^|&)[\w.[\]-]+=@([^&\s]+)(?:&|$)/.exec(text)
  const path = found?.[1]?.replace(/;.*/, '') ?? ''
  if (!FILE.test(path) && !LOCAL_PATH.test(path)) return undefined
  const advice = isEncoded ? '`name@file` to send its text' : '`--form` to upload it'
  return { span: value, message: `\`--${name}\` reads no file after \`=@\`. Write ${advice}.` }
}

/** `--upload-file` takes a bare name, and `--data` takes one after `@`. */
function checkFileMark({ name, value }: ValueArgument, type: string): Finding | undefined {
  const { text } = value
  if (name === 'upload-file') {
    // A folder may be named like `@types`.
    if (!/^@(?:[^/]+$|\.*\/)/.test(text)) return undefined
    const message = '`--upload-file` takes this `@` for a part of the name. Remove it.'
    return { span: value, message, fix: rewriteAll(value, /^@/g, '') }
  }
  if (!/^[\w./-]+$/.test(text) || !FILE.test(text) || isJsonType(type)) return undefined
  // Where a body is a message, it may well be about a file.
  const isSure =
    type === FORM_TYPE ? name === 'data-binary' : !/^(?:text\/(?:plain|uri-list))?$/.test(type)
  const message = 'This sends the name of the file as the body. Put `@` before it.'
  return isSure
    ? { span: value, message, fix: [insert(value.start, '@')] }
    : { span: value, message, severity: 'info' }
}

function checkType(args: Arguments, { data }: Reading): Finding | undefined {
  const header = args.all('header').find(({ value }) => /^content-type: *\w+\//i.test(value.text))
  if (!header) return undefined
  const span = header.value
  const type = span.text.replace(/^[^:]*: *|;.*/gs, '').toLowerCase()
  const hasBoundary = /;\s*boundary=/i.test(span.text)
  if (!FORM_OPTIONS.some((name) => args.isOn(name))) {
    const isForm = type === 'multipart/form-data' && /^[\w.[\]-]+=/.test(data?.text ?? '')
    const message =
      'This body is not multipart. Write `--form` for its fields, or remove this header.'
    return isForm ? { span, message } : undefined
  }
  if (type.startsWith('multipart/')) {
    const message =
      '`--form` makes its own boundary, and adds that to this one. Remove this boundary.'
    const fix = rewriteAll(span, /;\s*boundary=[^;]*/gi, '')
    return hasBoundary ? { span, message, fix } : undefined
  }
  if (isJsonType(type) || !span.isLiteral || hasPlaceholder(type)) return undefined
  return {
    span,
    message:
      '`--form` sends a multipart body, whatever this says. Remove this header, or write `--data`.',
  }
}

export const malformedForm: Rule = {
  id: 'malformed-form',
  severity: 'warning',
  fixable: true,
  triggers: [
    ...FORM_OPTIONS,
    'data-urlencode',
    'url-query',
    'upload-file',
    BARE_FILE,
    /=@|multipart/i,
  ],
  *checkRequest(reading) {
    const { args, request } = reading
    if (request.body?.kind === 'json') return
    const type = mediaTypeOf(request.headers)
    const fields = args.all('form')
    const hasUpload = fields.some(({ value }) => value.text.includes('=@'))
    const hasGroup = fields.some(({ value }) => value.text === '=)')
    const findings = [
      ...fields.map((field) => checkField(field, hasUpload, hasGroup)),
      ...args.all('data', 'data-binary', 'data-raw', 'data-urlencode', 'url-query').map(checkData),
      ...args.all('data', 'data-binary', 'upload-file').map((it) => checkFileMark(it, type)),
      checkType(args, reading),
    ]
    for (const finding of findings) if (finding) yield finding
  },
}
