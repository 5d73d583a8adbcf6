// Does what a reader or an editor does with a raw request: fills in the blanks and sends the text.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { node } from './support/javascript.js'
import type { Place, Runner } from './support/runner.js'

/** Every string below holds one byte per character. */
const bytesOf = (text: string): string => Buffer.from(text).toString('latin1')

function fill(text: string, variables: Readonly<Record<string, string>>): string {
  return text.replace(/\{\{(%?)(\w+)\}\}/g, (whole, encodes, name) => {
    const value = variables[name]
    return value === undefined ? whole : bytesOf(encodes ? encodeURIComponent(value) : value)
  })
}

/** Between the parts of a form, lines end in CRLF. Inside a part they stay as they are. */
function frameParts(body: string, boundary: string, content: (text: string) => string): string {
  const parts = `\n${body}`.split(`\n--${boundary}`).slice(1, -1)
  const framed = parts.map((part) => {
    const [head = '', text = ''] = part.split(/\n\n(.*)/s)
    return `--${boundary}${content(head).replaceAll('\n', '\r\n')}\r\n\r\n${content(text)}\r\n`
  })
  return `${framed.join('')}--${boundary}--\r\n`
}

function toMessage(section: string, variables: Place['env'], cwd: string) {
  const [, preamble = '', text = ''] = /^((?:[#@].*\n+)*)([\s\S]*)/.exec(section) ?? []
  const [typedHead = '', typedBody = ''] = text.split(/\n\n(.*)/s)
  const content = (it: string): string => {
    const filled = fill(it, variables)
    const path = Buffer.from(filled.slice(2), 'latin1').toString()
    return it.startsWith('< ')
      ? readFileSync(path.startsWith('/') ? path : join(cwd, path), 'latin1')
      : filled
  }
  const [requestLine = '', ...headers] = typedHead.split('\n').map((line) => {
    const [, name, credentials] = /^(authorization: Basic )(.*(?::|\{\{).*)/i.exec(line) ?? []
    if (!credentials) return fill(line, variables)
    const filled = fill(credentials, variables)
    return name + btoa(filled.includes(':') ? filled : `${filled}:`)
  })
  const header = (name: string): string | undefined =>
    headers.find((it) => it.toLowerCase().startsWith(`${name}: `))?.slice(name.length + 2)
  const boundary = /boundary=(boundary-\w+)/.exec(header('content-type') ?? '')?.[1]
  const body = boundary ? frameParts(typedBody, boundary, content) : content(typedBody)

  const [, method, inTarget, path] = /^(\S+) (?:http:\/\/([^/?]+))?\/?(.*)/s.exec(requestLine) ?? []
  const host = inTarget ?? /^# Sent to http:\/\/(.*)/m.exec(fill(preamble, variables))?.[1]
  if (!header('host')) headers.push(`Host: ${host}`)
  // A length is left out only where it cannot be known yet.
  const hasBlanks = /\{\{%?\w+\}\}|^< /m.test(typedBody)
  if (hasBlanks && !header('content-length')) headers.push(`Content-Length: ${body.length}`)
  const bytes = [`${method} /${path}`, ...headers, '', body].join('\r\n')
  return { host: host ?? header('host') ?? '', bytes }
}

async function send(host: string, bytes: string): Promise<void> {
  const port = /^127\.0\.0\.1:(\d+)$/.exec(host)?.[1]
  if (!port) throw new Error(`${host} is not the test's own server.`)
  // The recorder closes once it has read everything.
  await once(connect(Number(port), '127.0.0.1').end(bytes, 'latin1').resume(), 'close')
}

async function sendAll(code: string, { cwd, env }: Place): Promise<void> {
  const declared = [...code.matchAll(/^@(\w+) = ?(.*)/gm)].map(([, name, value]) => [name, value])
  const given = Object.entries(env).filter(([, value]) => value !== '')
  const variables = { ...env, ...Object.fromEntries([...declared, ...given]) }
  for (const section of bytesOf(code).split('\n\n###\n\n')) {
    if (section.split('\n').every((line) => line.startsWith('#'))) continue
    const { host, bytes } = toMessage(section, variables, cwd)
    await send(host, bytes)
  }
}

export const httpRunner: Runner = {
  target: 'http',
  runtime: node,
  defaultHeaders: { 'accept-encoding': /^gzip, deflate$/ },
  onlySends: true,
  load: async (programs) => ({
    run: (index, place) =>
      sendAll(programs[index] ?? '', place).then(
        () => ({ stdout: '', stderr: '', exitCode: 0 }),
        (error) => ({ stdout: '', stderr: String(error), exitCode: 1 }),
      ),
  }),
}
