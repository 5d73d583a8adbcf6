// The syntax of `--form`, after `formparse` in curl's src/tool_formparse.c.
import type { Part } from '../request/model.js'
import { guessMediaType, OCTET_STREAM } from '../request/multipart.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { basename, mapText, type Value } from '../request/value.js'
import { Word } from '../shell/bash/word.js'
import type { ValueArgument } from './arguments.js'
import {
  type Context,
  fileContent,
  isStandardInput,
  obstruct,
  revealing,
  withoutBlanks,
} from './context.js'

export const FORM_OPTIONS = ['form', 'form-string']

export interface FormField {
  readonly name: Word
  /** `@` uploads a file, and `<` sends a file's content as text. */
  readonly source: '@' | '<' | ''
  readonly content: Word
  readonly type: Word | undefined
  readonly filename: Word | undefined
  /** Text after a `;` that curl throws away. */
  readonly dropped: Word | undefined
  /** Part headers, encoders, nested parts, lists of files and malformed types. */
  readonly isExotic: boolean
}

const QUOTED = /[ \t]*"((?:[^"\\]|\\.)*)"/dsy
const PARAMETER = /;[ \t]*(?:(type|filename|headers|encoder)=)?/iy
const TYPE_END = /;[ \t]*(?:filename|headers|encoder)=|$/gi
/** curl ends a type at any of these characters, and drops the rest of the field. */
const MEDIA_TYPE = /^[ \t]*[^()<>@,;:\\"[\]?=\s]+(?:;[^,\r\n]*)?$/

function matchAt(pattern: RegExp, word: Word, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(word.text)
}

/** A bare or double-quoted value, and the offset of the separator after it. */
function readValue(word: Word, from: number, separator: RegExp): [Word, number] {
  const quoted = matchAt(QUOTED, word, from)?.indices?.[1]
  const end = matchAt(separator, word, quoted?.[1] ?? from)?.index ?? word.text.length
  if (!quoted) return [withoutBlanks(word.slice(from, end)), end]
  const inner = word.slice(...quoted)
  const unescaped = mapText(inner.value, (text) => text.replace(/\\(["\\])/g, '$1'))
  return [Word.of(unescaped, inner), end]
}

/** Undefined if there is no `=`, which curl rejects. */
export function parseFormField({ name: option, value }: ValueArgument): FormField | undefined {
  const word = revealing(revealing(value, /=/), /^[^=]*=[@<"]|;/)
  const equals = word.text.indexOf('=')
  if (equals < 0) return undefined
  const name = word.slice(0, equals)
  const field = { type: undefined, filename: undefined, dropped: undefined, isExotic: false }
  if (option === 'form-string')
    return { ...field, name, source: '', content: word.slice(equals + 1) }

  const marker = word.text[equals + 1]
  // `name=<VALUE>` is a placeholder, and not a file whose name ends in `>`.
  const isFile =
    marker === '@' || (marker === '<' && !/^<[^<;]*>/.test(word.text.slice(equals + 1)))
  const source = isFile ? marker : ''
  const separator = source === '@' ? /[;,]/g : /;/g
  let [content, at] = readValue(word, equals + 1 + source.length, separator)
  let result: FormField = {
    ...field,
    name,
    source,
    content,
    isExotic: marker === '(' || word.text === '=)',
  }
  for (let found = matchAt(PARAMETER, word, at); found; found = matchAt(PARAMETER, word, at)) {
    const key = found[1]?.toLowerCase()
    const from = at + found[0].length
    if (key === 'type') {
      at = matchAt(TYPE_END, word, from)?.index ?? word.text.length
      const type = withoutBlanks(word.slice(from, at))
      const isWhole = MEDIA_TYPE.test(fillPlaceholders(word.text.slice(from, at), 'x'))
      const isCut = !isWhole && (at < word.text.length || !MEDIA_TYPE.test(type.text))
      result = { ...result, type, isExotic: result.isExotic || isCut || result.type !== undefined }
    } else {
      ;[content, at] = readValue(word, from, separator)
      if (key === 'filename') result = { ...result, filename: content }
      else if (key) result = { ...result, isExotic: true }
      else if (content.text) result = { ...result, dropped: result.dropped ?? content }
    }
  }
  return at < word.text.length ? { ...result, isExotic: true } : result
}

function readMediaType(
  { source, content, type }: FormField,
  filename: Value | undefined,
): Value | undefined {
  if (type) return type.value
  const readsFile = source !== '' && !isStandardInput(content)
  const guess =
    (filename && guessMediaType(filename)) ??
    (readsFile ? guessMediaType(content.value) : undefined)
  // curl leaves out `text/plain` where it is the default anyway.
  if (!filename) return guess?.[0] === 'text/plain' ? undefined : guess
  return guess ?? (readsFile ? [OCTET_STREAM] : undefined)
}

function readPart(argument: ValueArgument, context: Context): Part | undefined {
  const field = parseFormField(argument)
  if (!field?.name.isLiteral) {
    return obstruct(context, argument, 'the name of this form field is not known until it runs')
  }
  if (field.isExotic) {
    return obstruct(
      context,
      argument,
      'nested parts, part headers, encoders and malformed types have no translation',
    )
  }
  const { name, source, content } = field
  const ownName = source === '<' ? undefined : field.filename?.value
  const filename = ownName ?? (source === '@' ? basename(content.value) : undefined)
  return {
    name: name.text,
    content: (source ? fileContent(content, context) : content).value,
    filename,
    mediaType: readMediaType(field, ownName ?? (filename && content.value)),
  }
}

export function readParts(context: Context): Part[] {
  return context.args.all(...FORM_OPTIONS).flatMap((argument) => readPart(argument, context) ?? [])
}
