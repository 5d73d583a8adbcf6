import type { Browser, Page, ViewportSize } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchChromium, newVisit, type Visit } from '../browser/chromium.js'
import { type StaticServer, serve } from '../browser/server.js'
import { BUILT_SITE } from './build.js'

export const LIGHT_DESKTOP: Screen = {
  viewport: { width: 1360, height: 850 },
  colorScheme: 'light',
}
export const DARK_PHONE: Screen = { viewport: { width: 375, height: 740 }, colorScheme: 'dark' }

interface Screen {
  readonly viewport: ViewportSize
  readonly colorScheme: 'light' | 'dark'
}

type Open = (path: string, screen?: Screen) => Promise<Page>

/**
 * Serves the site to one test file. Its tests share a browser tab, because a new one is slow to
 * open. Each also fails on a console error, and on a request to another origin.
 */
export function useSite(): Open {
  let server: StaticServer
  let browser: Browser
  let visit: Visit
  const elsewhere: string[] = []

  beforeAll(async () => {
    server = await serve(BUILT_SITE)
    browser = await launchChromium()
    visit = await newVisit(browser)
    visit.page.setDefaultTimeout(60_000)
    visit.page.context().on('request', (request) => {
      if (new URL(request.url()).origin !== server.origin) elsewhere.push(request.url())
    })
  })
  afterEach(async () => {
    await visit.page.evaluate(() => {
      localStorage.clear()
      sessionStorage.clear()
    })
    expect([...visit.errors.splice(0), ...elsewhere.splice(0)]).toEqual([])
  })
  afterAll(async () => {
    await browser?.close()
    await server?.close()
  })

  return async (path, { viewport, colorScheme } = LIGHT_DESKTOP) => {
    const { page } = visit
    await page.setViewportSize(viewport)
    await page.emulateMedia({ media: 'screen', colorScheme })
    await page.goto(server.origin + path)
    return page
  }
}
