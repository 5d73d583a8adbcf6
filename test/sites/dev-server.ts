import type { Browser } from 'playwright-core'
import { expect, onTestFailed, onTestFinished, test } from 'vitest'
import { newVisit } from '../browser/chromium.js'
import { badPage, positionOfMistake } from './bad-page.js'
import { Reader } from './reader.js'
import { specWith } from './spec.js'
import { sharedPage, type Workspace } from './workspace.js'

const OWNERS = 'https://owners.example.com'
const repairedPage = `${sharedPage.replace('tab="SDK"', 'tab="Repaired"')}
~~~curl
curl ${OWNERS}/owners
~~~
`

export function testDevServer(workspace: Workspace, browser: () => Browser): void {
  const { site } = workspace
  const position = positionOfMistake(site)

  test("shows the problem in the dev server, recovers, and follows the project's files", async () => {
    workspace.writeConfigFile({})
    let dev = await workspace.startDev()
    const { page } = await newVisit(browser())
    onTestFailed(() => console.log(dev.output()))
    onTestFinished(() => page.close().finally(() => dev.stop()))
    const reader = new Reader(page, site.tabs)
    const patient = { timeout: 90_000, interval: 1000 }
    const load = async (): Promise<string[]> => {
      await page.goto(`${dev.origin}/pets`)
      await reader.group(0).waitFor({ timeout: 10_000 })
      return reader.labels(0)
    }

    await expect.poll(load, patient).toContain('SDK')
    workspace.write(site.page, badPage)
    const outputAfterLoad = (): Promise<string> =>
      page.goto(`${dev.origin}/pets`).then(dev.output, dev.output)
    await expect.poll(outputAfterLoad, patient).toContain(`${position}: error:`)
    workspace.write(site.page, repairedPage)
    await expect.poll(load, patient).toContain('Repaired')
    const afterChange = async (): Promise<void> => {
      if (!site.needsRestart) return
      await dev.stop()
      dev = await workspace.startDev()
      // It prints its findings while it starts, before it watches the page.
      await expect.poll(() => page.goto(`${dev.origin}/pets`), patient).toBeTruthy()
    }
    workspace.write('openapi.json', specWith('get', OWNERS))
    workspace.writeConfigFile({ labels: { go: 'Golang' }, openapi: 'openapi.json' })
    await afterChange()
    await expect.poll(load, patient).toContain('Golang')
    workspace.write('openapi.json', specWith('post', OWNERS))
    await afterChange()
    await expect.poll(outputAfterLoad, patient).toMatch(/pets\.md:\d+:\d+: warning:.*POST/)

    // The page is two lines longer, so that this report differs from the first.
    workspace.write(site.page, badPage.replace('Create a pet:', 'Again.\n\n$&'))
    const moved = position.replace(/:(\d+):/, (_, line) => `:${Number(line) + 2}:`)
    await expect.poll(outputAfterLoad, patient).toContain(`${moved}: error:`)
    await workspace.updateBaseline(site.page)
    await afterChange()
    const textAfterLoad = (): Promise<string> => load().then(() => page.locator('body').innerText())
    await expect.poll(textAfterLoad, patient).toContain('only-a-warning')
  })
}
