import { isUtf8 } from 'node:buffer'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'

/** A file's text, and what it takes to write the same bytes again. */
export interface DecodedText {
  /** Without the byte-order mark. */
  readonly text: string
  readonly encoding: Encoding
  readonly byteOrderMark: Buffer
}

const byteOrderMarks: readonly (readonly [Encoding, Buffer])[] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
]

const utf32Marks = [Buffer.from([0xff, 0xfe, 0, 0]), Buffer.from([0, 0, 0xfe, 0xff])]

// Bytes 0x80 to 0x9F. TextDecoder cannot encode, and some Node versions decode these as Latin-1.
const WINDOWS_1252_UPPER = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

const SAMPLE_BYTES = 4096

/** In bytes read as Latin-1: what has the shape of a UTF-8 character, or else one high byte. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g

/** A byte that is not UTF-8 is kept as a lone surrogate, which no valid text holds. */
const STRAY_BASE = 0xdc00
const STRAY = /([\udc80-\udcff])/u
const STRAYS = new RegExp(STRAY, 'gu')

function startsWith(bytes: Buffer, prefix: Buffer): boolean {
  return prefix.every((byte, index) => bytes[index] === byte)
}

/** Markup is largely ASCII, so in UTF-16 one half of many code units is zero. */
function guessUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length
  const surplus = zerosAt(1) - zerosAt(0)
  if (Math.abs(surplus) < sample.length / 16) return undefined
  return surplus > 0 ? 'utf-16le' : 'utf-16be'
}

function fromUtf8(body: Buffer): string {
  if (isUtf8(body)) return body.toString('utf8')
  return body.toString('latin1').replace(HIGH_BYTES, (run) => {
    const bytes = Buffer.from(run, 'latin1')
    if (isUtf8(bytes)) return bytes.toString('utf8')
    return String.fromCharCode(...Array.from(bytes, (byte) => STRAY_BASE + byte))
  })
}

function toUtf8(text: string): Buffer {
  const parts = text
    .split(STRAY)
    .map((part, index) =>
      index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - STRAY_BASE),
    )
  return Buffer.concat(parts)
}

/** Windows-1252 text seldom spells a UTF-8 character by chance. */
function isMostlyUtf8(body: Buffer): boolean {
  if (isUtf8(body)) return true
  const text = fromUtf8(body)
  const strays = text.match(STRAYS)?.length ?? 0
  const characters = (text.match(/[^\0-\x7f]/gu)?.length ?? 0) - strays
  return characters * 4 >= strays
}

function detect(body: Buffer, marked: Encoding | undefined): Encoding {
  if (marked !== undefined && marked !== 'utf-8') return marked
  return guessUtf16(body) ?? marked ?? (isMostlyUtf8(body) ? 'utf-8' : 'windows-1252')
}

function toText(body: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return fromUtf8(body)
  if (encoding === 'windows-1252') {
    return body
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_UPPER.charAt(byte.charCodeAt(0) - 0x80))
  }
  if (body.length % 2 !== 0) throw new Error('The UTF-16 text ends in the middle of a character.')
  return (encoding === 'utf-16be' ? Buffer.from(body).swap16() : body).toString('utf16le')
}

function toWindows1252Byte(character: string): string {
  const index = WINDOWS_1252_UPPER.indexOf(character)
  if (index >= 0) return String.fromCharCode(0x80 + index)
  throw new Error(`Windows-1252 cannot hold ${JSON.stringify(character)}. Save the file as UTF-8.`)
}

function toBytes(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return toUtf8(text)
  if (encoding === 'windows-1252') {
    return Buffer.from(text.replace(/[^\0-\x7f\xa0-\xff]/gu, toWindows1252Byte), 'latin1')
  }
  const bytes = Buffer.from(text, 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}

/** Reads UTF-8, also with stray bytes, UTF-16 and Windows-1252. Every byte survives. */
export function decodeText(bytes: Buffer): DecodedText {
  if (utf32Marks.some((mark) => startsWith(bytes, mark))) {
    throw new Error('UTF-32 is not supported. Save the file as UTF-8.')
  }
  const [marked, byteOrderMark = Buffer.of()] =
    byteOrderMarks.find(([, mark]) => startsWith(bytes, mark)) ?? []
  const body = bytes.subarray(byteOrderMark.length)
  const encoding = detect(body, marked)
  return { text: toText(body, encoding), encoding, byteOrderMark }
}

export function encodeText({ text, encoding, byteOrderMark }: DecodedText): Buffer {
  return Buffer.concat([byteOrderMark, toBytes(text, encoding)])
}

/** Says where a text is not valid UTF-8 or UTF-16, and what was made of that. */
export function describeGuess({ text, encoding }: DecodedText): string | undefined {
  if (encoding.startsWith('utf-16')) return undefined
  const index = text.search(encoding === 'utf-8' ? STRAY : /[^\0-\x7f]/)
  if (index < 0) return undefined
  const line = text.slice(0, index).split(/\r\n?|\n/).length
  const byte = toBytes(text.charAt(index), encoding).toString('hex').toUpperCase()
  const outcome =
    encoding === 'utf-8'
      ? 'The rest was read as UTF-8. Retype that character.'
      : 'It was read as Windows-1252. Save it as UTF-8.'
  return `line ${line} has the byte 0x${byte}, which is not UTF-8. ${outcome}`
}
