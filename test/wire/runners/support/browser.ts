import { resolve } from 'node:path'
import { type Browser, chromium, type Page } from 'playwright-core'
import { findChromium } from '../../../browser/chromium.js'
import { killed, patience } from './process.js'
import type { Outcome, Place, Runner } from './runner.js'

const flags = [
  // The recorder answers no preflight requests.
  '--disable-web-security',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--no-proxy-server',
]

/** Defines `run`, which imports a module and waits for its requests and downloads. */
const HOST = `{
  let outcome, answers, pending
  // As a reader would answer.
  window.prompt = (name) => answers.get(name) ?? null
  const show = (it) => (typeof it === 'string' || it instanceof Error ? it : JSON.stringify(it))
  console.log = (...values) => console.debug((outcome.stdout += values.map(show).join(' ') + '\\n'))
  // A page has no exit code: it fails by showing an error.
  const fail = (console.error = (...values) => {
    outcome.exitCode = 1
    outcome.stderr += values.map(show).join(' ') + '\\n'
  })
  addEventListener('error', (event) => fail(event.error))
  addEventListener('unhandledrejection', (event) => fail(event.reason))
  const { click } = HTMLAnchorElement.prototype
  HTMLAnchorElement.prototype.click = function () { pending++; click.call(this) }
  window.onSaved = () => pending--
  const { send } = XMLHttpRequest.prototype
  XMLHttpRequest.prototype.send = function (body) {
    send.call(this, body)
    this.addEventListener('loadend', () => pending--)
    pending++
  }
  window.run = async (code, env) => {
    outcome = { stdout: '', stderr: '', exitCode: 0 }
    answers = new Map(env)
    pending = 0
    await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))).catch(fail)
    // Twice in a row, as jQuery calls back from a timer.
    for (let quiet = 0; quiet < 2; quiet = pending ? 0 : quiet + 1) {
      await new Promise((resolve) => setTimeout(resolve, 10))
    }
    return outcome
  }
}`

const FILE_NOTE = /^\/\/ Choose (.+) in (<input type="file" id="(\w+)">)\.$/gm

/** A module leaves nothing behind, so one page serves many programs. */
async function openPage(browser: Browser, scripts: readonly string[]): Promise<Page> {
  const page = await browser.newPage()
  await page.goto('data:text/html,<meta charset="utf-8">')
  for (const path of scripts) await page.addScriptTag({ path })
  await page.addScriptTag({ content: HOST })
  return page
}

async function chooseFiles(page: Page, code: string, { cwd, env }: Place): Promise<void> {
  const notes = [...code.matchAll(FILE_NOTE)]
  if (notes.length === 0) return
  const inputs = notes.map(([, , input]) => input).join('')
  await page.evaluate(`document.body.innerHTML = ${JSON.stringify(inputs)}`)
  for (const [, typed = '', , id] of notes) {
    const path = typed.replace(/\$\{(\w+)\}/g, (_, name) => env[name] ?? '')
    await page.setInputFiles(`#${id}`, resolve(cwd, path))
  }
}

async function runIn(page: Page, code: string, place: Place): Promise<Outcome> {
  page.removeAllListeners('console')
  page.removeAllListeners('download')
  page.on('console', (message) => message.type() === 'debug' && place.onOutput?.(message.text()))
  page.on('download', async (download) => {
    await download.saveAs(resolve(place.cwd, download.suggestedFilename()))
    await page.evaluate('onSaved()')
  })
  const timer = setTimeout(() => page.close(), patience)
  const args = JSON.stringify([code, Object.entries(place.env)])
  return chooseFiles(page, code, place)
    .then(() => page.evaluate<Outcome>(`run(...${args})`))
    .catch((error) => ({ stdout: '', stderr: String(error), exitCode: killed }))
    .finally(() => clearTimeout(timer))
}

/** Runs programs in a page that has these scripts, and the file inputs that they ask for. */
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
        const page = idle.pop() ?? (await openPage(browser, scripts))
        const outcome = await runIn(page, programs[index] ?? '', place)
        if (!page.isClosed()) idle.push(page)
        return outcome
      },
      close: () => void browser.close(),
    }
  },
})
