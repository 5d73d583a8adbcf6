// Playwright cannot drive a stock Firefox, so the tests that run in both browsers use Puppeteer.
import { type Browser, launch } from 'puppeteer-core'
import type { Runtime } from '../support/runtimes.js'
import { findChromium, findOnPath, OFFLINE } from './chromium.js'

export interface Engine extends Runtime {
  launch(): Promise<Browser>
}

const findFirefox = () => process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox'])

export const engines: readonly Engine[] = [
  {
    name: 'Chromium',
    installed: () => Boolean(findChromium()),
    launch: () =>
      launch({
        executablePath: findChromium(),
        args: [...OFFLINE, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
        timeout: 120_000,
      }),
  },
  {
    name: 'Firefox',
    installed: () => Boolean(findFirefox()),
    launch: () =>
      launch({
        browser: 'firefox',
        executablePath: findFirefox(),
        extraPrefsFirefox: {
          // No name resolves, so a page can reach nothing but loopback.
          'network.dns.disabled': true,
          'network.proxy.type': 0,
          'dom.events.testing.asyncClipboard': true,
        },
        timeout: 120_000,
      }),
  },
]
