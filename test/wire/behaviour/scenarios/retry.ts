import { expect } from 'vitest'
import {
  answer,
  COMPLAINT,
  complain,
  type Exchange,
  expectFailure,
  expectSuccess,
  paths,
  type Run,
  redirect,
  type Scenario,
} from '../scenario.js'

/** Answers with these statuses in turn, and then with success. */
const failing =
  (...statuses: number[]) =>
  (exchange: Exchange) => {
    const status = statuses[exchange.count - 1]
    return status ? complain(exchange, status) : answer(exchange)
  }

const hangUpOnce = (it: Exchange) => (it.count === 1 ? it.response.destroy() : answer(it))

const refuseOnce = (it: Exchange) =>
  it.count === 1 ? redirect(it, 302, '%refusing%/') : answer(it)

const succeedsAt = (attempts: number) => (run: Run) => {
  expectSuccess(run)
  expect(run.requests).toHaveLength(attempts)
}

const showsComplaintAt = (attempts: number) => (run: Run) => {
  expectSuccess(run, COMPLAINT)
  expect(run.requests).toHaveLength(attempts)
}

const failsAt = (attempts: number) => (run: Run) => {
  expectFailure(run)
  expect(run.requests).toHaveLength(attempts)
}

const sendsAgain = (kind: string, command: string): Scenario => ({
  name: `sends ${kind} again`,
  command,
  files: { 'pet.txt': 'Rex' },
  respond: failing(503),
  check(run) {
    succeedsAt(2)(run)
    for (const { body } of run.requests) expect(body).toContain('Rex')
  },
})

const scenarios: Scenario[] = [
  {
    name: 'succeeds after two failures',
    command: 'curl --retry 3 %http%/',
    respond: failing(503, 500),
    check: succeedsAt(3),
  },
  {
    name: 'knows every transient status',
    command: 'curl --retry 4 --retry-delay 1 %http%/',
    respond: failing(408, 429, 502, 504),
    check: succeedsAt(5),
  },
  {
    name: "knows Cloudflare's timeouts, as the newest curl does",
    command: 'curl --retry 2 --retry-delay 1 %http%/',
    options: { style: 'production' },
    respond: failing(522, 524),
    check: succeedsAt(3),
  },
  {
    name: 'shows the last failure',
    command: 'curl --retry 1 %http%/',
    respond: failing(503, 503),
    check: showsComplaintAt(2),
  },
  {
    name: 'fails in the end with -f',
    command: 'curl -f --retry 1 %http%/',
    respond: failing(503, 503),
    check: failsAt(2),
  },
  {
    name: 'goes on with -f',
    command: 'curl -f --retry 1 %http%/',
    respond: failing(503),
    check: succeedsAt(2),
  },
  {
    name: 'takes 404 for an answer',
    command: 'curl --retry 2 %http%/',
    respond: failing(404),
    check: showsComplaintAt(1),
  },
  {
    name: 'takes 501 for an answer',
    command: 'curl --retry 2 %http%/',
    respond: failing(501),
    check: showsComplaintAt(1),
  },
  sendsAgain('JSON', `curl --retry 1 --json '{"name":"Rex"}' %http%/`),
  sendsAgain('a form', 'curl --retry 1 -d name=Rex %http%/'),
  sendsAgain('a file', 'curl --retry 1 -T pet.txt %http%/pet'),
  sendsAgain('a multipart body', 'curl --retry 1 -F pet=@pet.txt %http%/'),
  {
    name: 'gives each attempt its own -m',
    command: 'curl --retry 1 -m 3 %http%/',
    needs: ['max-time'],
    respond: (exchange) => exchange.count > 1 && answer(exchange),
    check: succeedsAt(2),
  },
  {
    name: 'gives each attempt its own --max-redirs',
    command: 'curl --retry 1 -L --max-redirs 1 %http%/old',
    needs: ['max-redirs'],
    respond: (it) => (it.url === '/old' ? redirect(it, 302, '/new') : failing(0, 503)(it)),
    check: succeedsAt(4),
  },
  {
    name: 'does not repeat after a hang-up',
    command: 'curl --retry 1 -d a=1 %http%/',
    respond: hangUpOnce,
    check: failsAt(1),
  },
  {
    name: 'does not repeat after a refusal',
    command: 'curl -L --retry 1 %http%/',
    respond: refuseOnce,
    check: failsAt(1),
  },
  {
    name: '--retry-connrefused',
    command: 'curl -L --retry 1 --retry-connrefused %http%/',
    respond: refuseOnce,
    check: succeedsAt(2),
  },
  {
    name: '--retry-all-errors repeats after a hang-up',
    command: 'curl --retry 1 --retry-all-errors -d a=1 %http%/',
    respond: hangUpOnce,
    check: succeedsAt(2),
  },
  {
    name: '--retry-all-errors takes 404 for an answer',
    command: 'curl --retry 1 --retry-all-errors %http%/',
    respond: failing(404),
    check: showsComplaintAt(1),
  },
  {
    name: '--retry-all-errors with -f repeats after 404',
    command: 'curl -f --retry 1 --retry-all-errors %http%/',
    respond: failing(404),
    check: succeedsAt(2),
  },
  {
    name: '--retry-max-time ends the attempts',
    command: 'curl --retry 100 --retry-delay 1 --retry-max-time 2 %http%/',
    respond: (exchange) => complain(exchange, 503),
    check(run) {
      expectSuccess(run, COMPLAINT)
      expect(run.requests.length).toBeLessThan(5)
    },
  },
  {
    name: 'a Retry-After beyond --retry-max-time ends the attempts',
    command: 'curl --retry 1 --retry-max-time 60 %http%/',
    respond: ({ response }) => response.writeHead(429, { 'retry-after': '600' }).end(COMPLAINT),
    check: showsComplaintAt(1),
  },
  {
    name: 'survives a date in Retry-After',
    command: 'curl --retry 1 %http%/',
    respond(exchange) {
      exchange.response.setHeader('retry-after', new Date(Date.now() + 2000).toUTCString())
      failing(503)(exchange)
    },
    check: succeedsAt(2),
  },
  {
    name: 'each command keeps its own count',
    command: 'curl --retry 1 %http%/a\ncurl %http%/b\ncurl --retry 2 --retry-delay 1 %http%/c',
    respond: (exchange) => complain(exchange, 503),
    check: (run) => expect(paths(run)).toEqual(['/a', '/a', '/b', '/c', '/c', '/c']),
  },
]

export const retry = scenarios.map(
  (it): Scenario => ({ ...it, needs: ['retry', ...(it.needs ?? [])] }),
)
