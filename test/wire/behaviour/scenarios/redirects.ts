import { expect } from 'vitest'
import {
  ANSWER,
  answer,
  type Exchange,
  expectFailure,
  expectSuccess,
  paths,
  type Run,
  redirect,
  type Scenario,
} from '../scenario.js'

/** `/2` redirects to `/1`, and that to `/0`, which answers. */
function countDown(exchange: Exchange): void {
  const left = Number(exchange.url.slice(1))
  if (left > 0) redirect(exchange, 302, `/${left - 1}`)
  else answer(exchange)
}

const once = (status: number) => (exchange: Exchange) =>
  exchange.count === 1 ? redirect(exchange, status, '/next') : answer(exchange)

function followsBoth(run: Run): void {
  expectSuccess(run)
  expect(paths(run)).toEqual(['/2', '/1', '/0'])
}

function stays(run: Run): void {
  expectSuccess(run, '')
  expect(run.stdout).not.toContain(ANSWER)
  expect(paths(run)).toEqual(['/2'])
}

const stopsAfter =
  (...visited: string[]) =>
  (run: Run) => {
    expectFailure(run)
    expect(paths(run)).toEqual(visited)
  }

export const redirects: Scenario[] = [
  {
    name: '-L follows',
    everyday: true,
    command: 'curl -L %http%/2',
    respond: countDown,
    check: followsBoth,
  },
  {
    name: "-L follows under 'curl'",
    command: 'curl -L %http%/2',
    options: { redirects: 'curl' },
    respond: countDown,
    check: followsBoth,
  },
  {
    name: "'curl' stays without -L",
    command: 'curl %http%/2',
    options: { redirects: 'curl' },
    respond: countDown,
    check: stays,
  },
  {
    name: "'curl' with -f takes a redirect for no failure",
    command: 'curl -f %http%/2',
    options: { redirects: 'curl' },
    respond: countDown,
    check: stays,
  },
  {
    name: "'client' leaves it to the client",
    command: 'curl %http%/2',
    options: { redirects: 'client' },
    respond: countDown,
    // Some clients follow by default, and some do not.
    check: (run) => (run.requests.length > 1 ? followsBoth(run) : stays(run)),
  },
  {
    name: '--max-redirs with exactly enough',
    command: 'curl -L --max-redirs 2 %http%/2',
    needs: ['max-redirs'],
    respond: countDown,
    check: followsBoth,
  },
  {
    name: '--max-redirs with one too few',
    command: 'curl -L --max-redirs 1 %http%/2',
    needs: ['max-redirs'],
    respond: countDown,
    check: stopsAfter('/2', '/1'),
  },
  {
    name: '--max-redirs 0 fails on a redirect',
    command: 'curl -L --max-redirs 0 %http%/2',
    needs: ['max-redirs'],
    respond: countDown,
    check: stopsAfter('/2'),
  },
  {
    name: '--max-redirs 0 fails on a redirect with -i too',
    command: 'curl -iL --max-redirs 0 %http%/2',
    needs: ['max-redirs'],
    respond: countDown,
    check: stopsAfter('/2'),
  },
  {
    name: '--max-redirs 0 accepts an answer',
    command: 'curl -L --max-redirs 0 %http%/0',
    needs: ['max-redirs'],
    respond: countDown,
    check: expectSuccess,
  },
  {
    name: '--max-redirs 0 without -L stays',
    command: 'curl --max-redirs 0 %http%/2',
    needs: ['max-redirs'],
    respond: countDown,
    check: stays,
  },
  {
    name: "--max-redirs without -L stays under 'curl'",
    command: 'curl --max-redirs 5 %http%/2',
    needs: ['max-redirs'],
    options: { redirects: 'curl' },
    respond: countDown,
    check: stays,
  },
  {
    name: '-IL follows with HEAD',
    command: 'curl -IL %http%/1',
    respond: countDown,
    check(run) {
      expectSuccess(run, '200')
      expect(run.requests.map(({ method }) => method)).toEqual(['HEAD', 'HEAD'])
    },
  },
  ...['', '--max-redirs 3 '].flatMap((limit): Scenario[] => [
    {
      name: `${limit}302 turns a POST into a GET`,
      command: `curl -L ${limit}-d a=1 %http%/first`,
      needs: limit ? ['max-redirs'] : [],
      respond: once(302),
      check(run) {
        expectSuccess(run)
        expect(run.requests[1]).toMatchObject({ method: 'GET', url: '/next', body: '' })
      },
    },
    {
      name: `${limit}307 sends the body again`,
      command: `curl -L ${limit}-d a=1 %http%/first`,
      needs: limit ? ['max-redirs'] : [],
      respond: once(307),
      check(run) {
        expectSuccess(run)
        expect(run.requests[1]).toMatchObject({ method: 'POST', url: '/next', body: 'a=1' })
      },
    },
  ]),
  {
    name: 'credentials do not reach another host',
    command: 'curl -L -H "Authorization: Bearer abc" %http%/first',
    respond: (it) => (it.count === 1 ? redirect(it, 302, '%localhost%/next') : answer(it)),
    check(run) {
      expectSuccess(run)
      expect(run.requests.map(({ headers }) => headers.authorization)).toEqual([
        'Bearer abc',
        undefined,
      ])
    },
  },
]
