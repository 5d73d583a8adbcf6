import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { findChromium } from '../../../browser/chromium.js'
import { killed, patience } from './process.js'
import type { Outcome, Place, Runner } from './runner.js'

const flags = [
  // The recorder answers no preflight requests.
  '--disable-web-security',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--no-proxy-server',
]

/** Runs a module in the page, and waits until none of its requests is under way. */
const running = (code: string, env: Place['env']): string => `(async () => {
  // As a bundler would fill it in.
  window.process = { env: ${JSON.stringify(env)} }
  const outcome = { stdout: '', stderr: '', exitCode: 0 }
  const show = (it) => (typeof it === 'string' || it instanceof Error ? it : JSON.stringify(it))
  console.log = (...values) => (outcome.stdout += values.map(show).join(' ') + '\\n')
  console.error = (...values) => (outcome.stderr += values.map(show).join(' ') + '\\n')
  const fail = (error) => { outcome.exitCode = 1; console.error(error) }
  addEventListener('error', (event) => fail(event.error))
  addEventListener('unhandledrejection', (event) => fail(event.reason))
  let pending = 0
  const { send } = XMLHttpRequest.prototype
  XMLHttpRequest.prototype.send = function (body) {
    this.addEventListener('loadend', () => pending--)
    pending++
    try { send.call(this, body) } catch (error) { pending = 0; throw error }
  }
  const source = new Blob([${JSON.stringify(code)}], { type: 'text/javascript' })
  await import(URL.createObjectURL(source)).catch(fail)
  // Twice in a row, as jQuery calls back from a timer.
  for (let quiet = 0; quiet < 2; quiet = pending ? 0 : quiet + 1) {
    await new Promise((resolve) => setTimeout(resolve, 4))
  }
  return outcome
})()`

async function runIn(page: Page, code: string, scripts: string[], place: Place): Promise<Outcome> {
  await page.context().clearCookies()
  await page.goto('data:text/html,<meta charset="utf-8"><input type="file" multiple>')
  for (const path of scripts) await page.addScriptTag({ path })
  const files = readdirSync(place.cwd, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((file) => join(file.parentPath, file.name))
  if (files.length > 0) await page.setInputFiles('input', files)
  const timer = setTimeout(() => page.close(), patience)
  return page
    .evaluate<Outcome>(running(code, place.env))
    .catch((error) => ({ stdout: '', stderr: String(error), exitCode: killed }))
    .finally(() => clearTimeout(timer))
}

/** Runs programs in a page that has these scripts, and a file input with the folder's files. */
export const browserRunner = (target: string, ...scripts: string[]): Runner => ({
  target,
  runtime: { name: 'Chromium', installed: () => findChromium() !== undefined },
  defaultHeaders: {
    'user-agent': /HeadlessChrome\//,
    accept: /^\*\/\*$/,
    'accept-encoding': /^(?:gzip, deflate|identity)/,
    'accept-language': /^en-US/,
    origin: /^null$/,
    'sec-ch-ua': /Chromium/,
    'sec-ch-ua-mobile': /^\?0$/,
    'sec-ch-ua-platform': /^"/,
    'sec-fetch-dest': /^empty$/,
    'sec-fetch-mode': /^cors$/,
    'sec-fetch-site': /^cross-site$/,
    'sec-fetch-storage-access': /^(?:active|none)$/,
  },
  async load(programs) {
    const browser = await chromium.launch({ executablePath: findChromium(), args: flags })
    const idle: Page[] = []
    return {
      async run(index, place) {
        const page = idle.pop() ?? (await browser.newPage())
        const outcome = await runIn(page, programs[index] ?? '', scripts, place)
        if (!page.isClosed()) idle.push(page)
        return outcome
      },
      close: () => void browser.close(),
    }
  },
})
