import { expect } from 'vitest'
import {
  answer,
  COMPLAINT,
  complain,
  expectFailure,
  expectSuccess,
  redirect,
  type Scenario,
} from '../scenario.js'

const WITH_TOKEN = 'curl -H "Authorization: Bearer $API_TOKEN" %http%/'

const showsError = (options: string): Scenario => ({
  name: `an error status fails and shows the body of curl ${options}`,
  command: `curl ${options} %http%/`,
  respond: (exchange) => complain(exchange, 422),
  check(run) {
    expectFailure(run)
    expect(run.stdout + run.stderr).toContain('422')
    expect(run.stdout + run.stderr).toContain(COMPLAINT)
    expect(run.file('out.bin')).toBeUndefined()
  },
})

const scenarios: Scenario[] = [
  {
    name: 'sends the request, with a timeout in the code',
    everyday: true,
    command: WITH_TOKEN,
    env: { API_TOKEN: 'abc' },
    check(run) {
      expectSuccess(run)
      expect(run.requests[0]?.headers.authorization).toBe('Bearer abc')
      expect(run.code).toMatch(/timeout/i)
    },
  },
  {
    name: 'a missing variable is named before anything is sent',
    command: WITH_TOKEN,
    check(run) {
      expectFailure(run)
      expect(run.stderr).toContain('API_TOKEN')
      expect(run.requests).toEqual([])
    },
  },
  {
    name: 'a variable with a default may be missing',
    everyday: true,
    command: 'curl "%http%/?limit=${LIMIT:-10}"',
    check: expectSuccess,
  },
  { ...showsError('-d a=1'), everyday: true },
  showsError('-o out.bin'),
  showsError('-N'),
  {
    name: 'a refused connection fails',
    everyday: true,
    command: 'curl %refusing%/',
    check: expectFailure,
  },
  {
    name: "a redirect is no failure under 'curl'",
    command: 'curl %http%/',
    options: { redirects: 'curl' },
    respond: (exchange) => redirect(exchange, 302, '/next'),
    check(run) {
      expectSuccess(run, '')
      expect(run.requests).toHaveLength(1)
    },
  },
  {
    name: 'the status is checked after the retries',
    command: 'curl --retry 1 %http%/',
    needs: ['retry'],
    respond: (exchange) => (exchange.count === 1 ? complain(exchange, 503) : answer(exchange)),
    check: expectSuccess,
  },
  {
    name: 'every connection setting works together',
    command:
      'curl --connect-timeout 60 -L --max-redirs 2 --cacert ca.pem -E client-and-key.pem %mutual-tls%/',
    needs: ['connect-timeout', 'max-redirs', 'cacert', 'cert'],
    check: expectSuccess,
  },
]

export const production = scenarios.map(
  (it): Scenario => ({ ...it, options: { ...it.options, style: 'production' } }),
)
