import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { block, project } from '../cli/project.js'

export { block }

/** The origin in the pages. No name under `.invalid` resolves. */
export const API = 'https://api.invalid'

/**
 * A loopback server for one test. `answer` returns a body, or `[status, body, headers]`, or nothing
 * if it has written the response itself.
 */
export async function serve(answer = () => ({})) {
  const heard = []
  let connections = 0
  const server = createServer(async (incoming, response) => {
    const bytes = await buffer(incoming)
    const { method, url, headers, rawHeaders } = incoming
    const line = `${method} ${url}`
    const request = { method, url, line, headers, rawHeaders, bytes, body: `${bytes}` }
    heard.push(request)
    const result = await answer(request, response)
    if (result === undefined) return
    const isTuple = Array.isArray(result) && typeof result[0] === 'number'
    const [status, body = '', extra = {}] = isTuple ? result : [200, result]
    const type = typeof body === 'string' ? 'text/plain' : 'application/json'
    response.writeHead(status, { 'Content-Type': type, ...extra })
    response.end(typeof body === 'string' ? body : JSON.stringify(body))
  })
  server.on('connection', () => connections++)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections())
  onTestFinished(close)
  const { port } = server.address()
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    heard,
    close,
    lines: () => heard.map(({ line }) => line),
    connections: () => connections,
  }
}

/** A port that was free a moment ago. */
export async function freePort() {
  const { port, close } = await serve()
  await close()
  return port
}

/** A project whose `test` option is `options`. A text alone is the page `a.md`. */
export function site(pages, options, config = {}) {
  const files = typeof pages === 'string' ? { 'a.md': pages } : pages
  const made = project({
    ...files,
    'remark-curl.config.json': JSON.stringify({ ...config, test: options }),
  })
  const run = (args = '', { env = {}, ...rest } = {}) =>
    made.cli(Array.isArray(args) ? ['test', ...args] : `test ${args}`, {
      env: { PATH: process.env.PATH, ...env },
      ...rest,
    })
  async function test(args = '', how = {}) {
    const { code, stdout, stderr } = await run(`--format json ${args}`, how)
    const findings = JSON.parse(stdout || '[]')
    const places = findings.map(({ line, rule }) => `${line} ${rule}`)
    const messages = findings.map(({ message }) => message)
    const counts = /: (\d+ passed.*)\./.exec(stderr)?.[1]
    return { code, findings, places, messages, counts, stderr }
  }
  return { ...made, run, test }
}

/** Runs pages against a new server that stands for `API`. */
export async function tested(pages, answer, options = {}, how = {}) {
  const server = await serve(answer)
  const made = site(pages, { servers: { [API]: server.url }, ...options }, how.config)
  return { ...made, ...(await made.test(how.args, how)), server, sent: server.lines() }
}

/** A page of one block for each command. With one-line commands, they stand at lines 2, 6, 10… */
export const pageOf = (...commands) => commands.map((command) => block(command)).join('\n')
