import { gzipSync } from 'node:zlib'
import { expect } from 'vitest'
import {
  ANSWER,
  answer,
  COMPLAINT,
  complain,
  type Exchange,
  expectFailure,
  expectSuccess,
  paths,
  type Run,
  type Scenario,
} from '../scenario.js'

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))

const saves = (options: string, path: string): Scenario => ({
  name: `${options} saves the bytes`,
  command: `curl ${options} "%http%/files/report.pdf?v=1"`,
  respond: ({ response }) => response.end(EVERY_BYTE),
  check(run) {
    expectSuccess(run, '')
    expect(run.file(path)).toEqual(EVERY_BYTE)
  },
})

function gzip({ headers, response }: Exchange): void {
  const isWanted = headers['accept-encoding']?.includes('gzip')
  if (isWanted)
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(ANSWER.repeat(9)))
  else response.writeHead(406).end()
}

const withHeader = ({ response }: Exchange) =>
  response.writeHead(201, { 'x-pet': 'Rex' }).end(ANSWER)

function showsHeaders(run: Run): void {
  expectSuccess(run, '201')
  expect(run.stdout).toMatch(/x.pet.*Rex/i)
}

const notFound = (exchange: Exchange) => complain(exchange, 404)

export const output: Scenario[] = [
  {
    name: 'text is printed as UTF-8',
    everyday: true,
    command: 'curl %http%/',
    respond: ({ response }) =>
      response.setHeader('content-type', 'application/json').end('{"name":"Zoë 🐕"}'),
    check: (run) => expectSuccess(run, 'Zoë 🐕'),
  },
  {
    name: 'plain text is printed as it is',
    everyday: true,
    command: 'curl %http%/',
    respond: ({ response }) => response.setHeader('content-type', 'text/plain').end('one\n"two"'),
    check: (run) => expectSuccess(run, 'one\n"two"'),
  },
  {
    name: 'nested JSON is printed in full',
    everyday: true,
    command: 'curl %http%/',
    respond: ({ response }) =>
      response
        .setHeader('content-type', 'application/json')
        .end(`{"a":[{"b":{"c":{"d":"${ANSWER}"}}}]}`),
    check: expectSuccess,
  },
  {
    name: 'an empty response is no failure',
    everyday: true,
    command: 'curl -X DELETE %http%/',
    respond: ({ response }) => response.writeHead(204).end(),
    check: (run) => expectSuccess(run, ''),
  },
  saves('-o out.bin', 'out.bin'),
  saves('-O', 'report.pdf'),
  saves('--create-dirs -o a/b/out.bin', 'a/b/out.bin'),
  saves('--create-dirs --output-dir downloads -O', 'downloads/report.pdf'),
  {
    name: '-o /dev/null prints no body',
    command: 'curl -o /dev/null %http%/',
    check(run) {
      expectSuccess(run, '')
      expect(run.stdout).not.toContain(ANSWER)
    },
  },
  {
    name: '-i prints the status, the headers and the body',
    command: 'curl -i %http%/',
    respond: withHeader,
    check(run) {
      showsHeaders(run)
      expect(run.stdout).toContain(ANSWER)
    },
  },
  {
    name: '-I prints the status and the headers',
    command: 'curl -I %http%/',
    respond: withHeader,
    check(run) {
      showsHeaders(run)
      expect(run.requests).toMatchObject([{ method: 'HEAD' }])
    },
  },
  { name: '-f passes a success', command: 'curl -f %http%/', check: expectSuccess },
  {
    name: '-f fails without printing the body',
    command: 'curl -f %http%/',
    respond: notFound,
    check(run) {
      expectFailure(run)
      expect(run.stdout).not.toContain(COMPLAINT)
      expect(run.stderr).toContain('404')
    },
  },
  {
    name: '-f writes no file',
    command: 'curl -f -o out.bin %http%/',
    respond: notFound,
    check(run) {
      expectFailure(run)
      expect(run.file('out.bin')).toBeUndefined()
    },
  },
  {
    name: '--fail-with-body fails and shows the body',
    command: 'curl --fail-with-body %http%/',
    respond: notFound,
    check(run) {
      expectFailure(run)
      expect(run.stdout + run.stderr).toContain(COMPLAINT)
    },
  },
  {
    name: 'a 404 does not stop the next request',
    command: 'curl %http%/first\ncurl %http%/second',
    respond: (exchange) => (exchange.count === 1 ? notFound(exchange) : answer(exchange)),
    check(run) {
      expectSuccess(run)
      expect(run.stdout).toContain(COMPLAINT)
      expect(paths(run)).toEqual(['/first', '/second'])
    },
  },
  {
    name: '-N prints each chunk as it arrives',
    command: 'curl -N %http%/events',
    async respond({ response, printed }) {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: first\n\n')
      await printed('data: first')
      response.end(`data: ${ANSWER}\n\n`)
    },
    check: expectSuccess,
  },
  {
    name: '-N prints as it arrives without chunked encoding',
    command: 'curl -N %http%/events',
    async respond({ response, printed }) {
      response.removeHeader('transfer-encoding')
      response
        .writeHead(200, { connection: 'close', 'content-type': 'text/event-stream' })
        .write('data: first\n\n')
      await printed('data: first')
      response.end(`data: ${ANSWER}\n\n`)
    },
    check: expectSuccess,
  },
  {
    name: '--compressed decompresses',
    command: 'curl --compressed %http%/',
    respond: gzip,
    check: (run) => expectSuccess(run, ANSWER.repeat(9)),
  },
  {
    name: '--compressed decompresses with its own Accept-Encoding',
    command: 'curl --compressed -H "Accept-Encoding: gzip" %http%/',
    respond: gzip,
    check: (run) => expectSuccess(run, ANSWER.repeat(9)),
  },
  {
    name: '--compressed saves the decompressed bytes',
    command: 'curl --compressed -o out.txt %http%/',
    respond: gzip,
    check: (run) => expect(String(run.file('out.txt'))).toBe(ANSWER.repeat(9)),
  },
  {
    name: '-T encodes a file name that is known only when it runs',
    command: 'curl -T "$FILE" %http%/files/',
    env: { FILE: 'my pet+1.txt' },
    files: { 'my pet+1.txt': 'Rex' },
    check(run) {
      expectSuccess(run)
      expect(paths(run).map(decodeURIComponent)).toEqual(['/files/my pet+1.txt'])
    },
  },
  {
    name: 'inferContentType declares JSON',
    command: `curl -d '{"name":"Rex"}' %http%/`,
    options: { inferContentType: true },
    check({ requests: [request] }) {
      expect(request?.headers['content-type']).toBe('application/json')
      expect(JSON.parse(request?.body ?? '')).toEqual({ name: 'Rex' })
    },
  },
]
