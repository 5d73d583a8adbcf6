import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { Redirect, Word } from 'unbash'
import { lacks } from '../../support/runtimes.js'
import { certificates, openssl } from '../behaviour/certificates.js'
import type { Block, Variables } from './block.js'
import { Refusal } from './origin.js'
import { applyEdits, type Edit, findAll } from './script.js'

export interface NamedFile {
  readonly path: string
  readonly word: Word
  readonly use: 'read' | 'headers' | 'cookies' | 'pem' | 'write'
}

const whole = /^(.+)$/s
const afterAt = /^@(.+)$/s
const afterNameAndAt = /^[^=@]*@(.+)$/s

/** Where each option's value names a file that curl reads. */
const inputs: Readonly<Record<string, RegExp>> = {
  data: afterAt,
  'data-ascii': afterAt,
  'data-binary': afterAt,
  json: afterAt,
  header: afterAt,
  'write-out': afterAt,
  'data-urlencode': afterNameAndAt,
  'url-query': afterNameAndAt,
  variable: afterNameAndAt,
  // `name=<VALUE>` is a placeholder, for which no reader has a file.
  form: /^[^=]*=(?!<[^<;]*>)[@<](?:"([^"]+)"|([^;]+))/,
  cookie: /^([^=]+)$/,
  'upload-file': whole,
  cacert: whole,
  cert: /^([^:]+)/,
  key: whole,
}

const USES: Readonly<Record<string, NamedFile['use']>> = {
  header: 'headers',
  cookie: 'cookies',
  cacert: 'pem',
  cert: 'pem',
  key: 'pem',
}

const outputs = [
  ...['output', 'output-dir', 'dump-header', 'cookie-jar', 'etag-save', 'hsts'],
  ...['stderr', 'trace', 'trace-ascii', 'libcurl'],
]

const streams = /^(?:-|\.|\/dev\/(?:null|stdin|stdout|stderr))$/

export function namedFiles(block: Block, variables: Variables): NamedFile[] {
  const files: NamedFile[] = []
  for (const argument of block.arguments) {
    const { name, word } = argument
    const value = block.valueOf(argument, variables)
    const [, quoted, bare] = inputs[name]?.exec(value) ?? []
    const paths = name === 'form' && bare ? bare.split(',') : [quoted ?? '']
    for (const path of paths) files.push({ path, word, use: USES[name] ?? 'read' })
    if (outputs.includes(name)) files.push({ path: value, word, use: 'write' })
  }
  for (const word of block.operandsOf('cat', 'base64')) {
    files.push({ path: block.expand(word, variables), word, use: 'read' })
  }
  for (const { operator, target } of findAll<Redirect>(block.tree, 'Redirect')) {
    if (!target || operator.endsWith('&')) continue
    const use = operator === '<' ? 'read' : 'write'
    files.push({ path: block.expand(target, variables), word: target, use })
  }
  return files.filter(({ path }) => path !== '' && !streams.test(path))
}

/** Turns `/etc/key.pem` into `./etc/key.pem`, so that it lies in the scratch folder. */
export function confinePaths(block: Block, variables: Variables): string {
  const edits: Edit[] = []
  for (const { path, word } of namedFiles(block, variables)) {
    if (!path.startsWith('/')) continue
    const offset = block.source.slice(word.pos, word.end).indexOf(path)
    if (offset !== -1) edits.push({ start: word.pos + offset, end: word.pos + offset, text: '.' })
  }
  return applyEdits(block.source, edits)
}

/** The path below the scratch folder, which is also the home folder. */
export function pathInScratch(path: string): string {
  const relative = posix.normalize(path.replace(/^~\//, ''))
  if (/^(?:\/|~|\.\.(?:\/|$))/.test(relative)) {
    throw new Refusal(`${path} is outside the scratch folder.`)
  }
  return relative
}

/** Six digits that differ from name to name, so that a mix-up of names shows. */
export function digitsFor(name: string): string {
  return String(100_000 + (createHash('sha256').update(name).digest().readUInt32BE() % 900_000))
}

const binaryName = /\.(?:png|jpe?g|gif|webp|pdf|docx|zip|gz|bin|wav|mp[34]|ogg|glb|gguf|snap)$/i

/** Awkward contents, shorter than the 57 bytes after which `base64` breaks its line. */
export function sampleContents({ path, use }: NamedFile): Buffer {
  const digits = digitsFor(path)
  if (use === 'headers') return Buffer.from(`X-From-File: ${digits}\n`)
  if (use === 'cookies') return Buffer.from('# Netscape HTTP Cookie File\n')
  // Some clients parse these at once, while curl waits until it needs TLS.
  if (use === 'pem' && !lacks(openssl)) {
    const { cert, key } = certificates().client
    return Buffer.from(cert + key)
  }
  if (binaryName.test(path)) return Buffer.from(`\x89PNG\r\n\x1a\n\0\xff\xfe${digits}\n`, 'latin1')
  if (path.endsWith('.json')) return Buffer.from(`{"id": ${digits},\r\n "city": "Köln 東京"}\n`)
  return Buffer.from(`one ${digits}\r\nKöln & 東京=+%\nlast\n`)
}
