import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import {
  answer,
  expectFailure,
  expectSuccess,
  paths,
  type Run,
  type Scenario,
} from '../scenario.js'

function timesOut(run: Run): void {
  expectFailure(run)
  expect(run.stderr).toMatch(/time[d ]*out|time frame|deadline|abort|cancel|expired/i)
}

export const timeouts: Scenario[] = [
  {
    name: '-m gives up on a server that never answers',
    everyday: true,
    command: 'curl -m 0.5 %http%/',
    needs: ['max-time'],
    respond() {},
    check: timesOut,
  },
  {
    name: '-m gives up on a body that never ends',
    command: 'curl -m 1 %http%/',
    needs: ['max-time'],
    respond: ({ response }) => response.write('partial'),
    check: timesOut,
  },
  {
    name: '-m gives up on a body that trickles',
    command: 'curl -m 1 %http%/',
    needs: ['max-time'],
    respond({ response }) {
      const timer = setInterval(() => response.write('.'), 100)
      response.on('close', () => clearInterval(timer))
    },
    check: timesOut,
  },
  {
    name: '-m does not keep a finished program waiting',
    everyday: true,
    command: 'curl -m 600 %http%/',
    needs: ['max-time'],
    check: expectSuccess,
  },
  {
    name: '--connect-timeout gives up on a handshake',
    command: 'curl --connect-timeout 0.5 %mute%/',
    needs: ['connect-timeout'],
    check: timesOut,
  },
  {
    name: '--connect-timeout waits for a slow response',
    command: 'curl --connect-timeout 1 %http%/slow',
    needs: ['connect-timeout'],
    respond: (exchange) => sleep(2500).then(() => answer(exchange)),
    check(run) {
      expectSuccess(run)
      expect(paths(run)).toEqual(['/slow'])
    },
  },
  {
    name: '-m holds beside a longer --connect-timeout',
    command: 'curl --connect-timeout 600 -m 0.5 %http%/',
    needs: ['connect-timeout', 'max-time'],
    respond() {},
    check: timesOut,
  },
]
