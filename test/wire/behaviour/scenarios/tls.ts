import { expect } from 'vitest'
import { CLIENT_NAME } from '../certificates.js'
import {
  answer,
  expectFailure,
  expectSuccess,
  paths,
  type Run,
  redirect,
  type Scenario,
} from '../scenario.js'

function isRefused(run: Run): void {
  expectFailure(run)
  expect(run.requests).toEqual([])
}

function showsCertificate(run: Run): void {
  expectSuccess(run)
  expect(run.requests).toMatchObject([{ client: CLIENT_NAME }])
}

function onlyFirstArrives(run: Run): void {
  expect(run.exitCode).toBeGreaterThan(0)
  expect(paths(run)).toEqual(['/first'])
}

const speaks = (httpVersion: string) => (run: Run) => {
  expectSuccess(run)
  expect(run.requests).toMatchObject([{ httpVersion }])
}

export const tls: Scenario[] = [
  {
    name: 'an unknown authority is refused',
    everyday: true,
    command: 'curl %https%/',
    check: isRefused,
  },
  {
    name: '-k accepts it',
    everyday: true,
    command: 'curl -k %https%/',
    needs: ['insecure'],
    check: expectSuccess,
  },
  {
    name: '-k holds for one command only',
    command: 'curl -k %https%/first\ncurl %https%/second',
    needs: ['insecure'],
    check: onlyFirstArrives,
  },
  {
    name: '-k holds after a redirect from http',
    command: 'curl -kL %http%/',
    needs: ['insecure'],
    respond: (it) => (it.count === 1 ? redirect(it, 302, '%https%/') : answer(it)),
    check: expectSuccess,
  },
  {
    name: '-k sends a multipart body',
    everyday: true,
    command: 'curl -k -F name=Rex %https%/',
    needs: ['insecure'],
    check(run) {
      expectSuccess(run)
      expect(run.requests[0]?.body).toMatch(/name="name"\r\n.*\r\nRex\r\n/s)
    },
  },
  {
    name: '--cacert trusts its authority',
    command: 'curl --cacert ca.pem %https%/',
    needs: ['cacert'],
    check: expectSuccess,
  },
  {
    name: '--cacert trusts no other',
    command: 'curl --cacert client.pem %https%/',
    needs: ['cacert'],
    check: isRefused,
  },
  {
    name: '--cacert holds for one command only',
    command: 'curl --cacert ca.pem %https%/first\ncurl %https%/second',
    needs: ['cacert'],
    check: onlyFirstArrives,
  },
  {
    name: '--cert and --key',
    command: 'curl --cacert ca.pem --cert client.pem --key client.key %mutual-tls%/',
    needs: ['cacert', 'cert'],
    check: showsCertificate,
  },
  {
    name: '--cert with the key in the same file',
    command: 'curl -k -E client-and-key.pem %mutual-tls%/',
    needs: ['insecure', 'cert'],
    check: showsCertificate,
  },
  {
    name: 'paths from the environment',
    command: 'curl --cacert "$CA" --cert "$DIR/client.pem" --key "$DIR/client.key" "$API/pets"',
    env: { CA: 'ca.pem', DIR: '.', API: '%mutual-tls%' },
    needs: ['cacert', 'cert'],
    check: showsCertificate,
  },
  {
    name: '--http2',
    command: 'curl --http2 --cacert ca.pem -d a=1 %http2%/',
    needs: ['http2', 'cacert'],
    check: speaks('2.0'),
  },
  {
    name: '--http2 falls back',
    command: 'curl --http2 -k %https%/',
    needs: ['http2', 'insecure'],
    check: speaks('1.1'),
  },
  {
    name: '--http1.1',
    command: 'curl --http1.1 -k %http2%/',
    needs: ['http1.1', 'insecure'],
    check: speaks('1.1'),
  },
]
