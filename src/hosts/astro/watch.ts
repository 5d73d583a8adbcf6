import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'

/** Keeps track of pages, for the two ways in which Astro lets a broken block through. */
export interface PageWatch {
  /** Part of the cache key. It changes after a failure, since Astro caches failed pages too. */
  readonly token: string
  /** Notes that our plugin gets to see this page. */
  see(path: string | undefined): void
  /** Runs the transform of a page, and notes its failure. */
  run(path: string | undefined, transform: () => void): void
  /** Before 7.4.1, Astro logs the error of a collection page and publishes it with no content. */
  throwSwallowedErrors(): void
  /** With its own plugins or processor, `mdx()` leaves out those of the Markdown config. */
  throwIfSkipped(path: string, compiled: string): void
}

const CURL_FENCE = /^[ \t>]*(?:```+|~~~+) *curl\b/im

export function watchPages(cacheDir: URL, isDev: boolean): PageWatch {
  const tokenFile = new URL('remark-curl-failure', cacheDir)
  const seen = new Set<string | undefined>()
  const errors = new Map<string | undefined, unknown>()
  return {
    token: existsSync(tokenFile) ? readFileSync(tokenFile, 'utf8') : '',

    see(path: string | undefined): void {
      seen.add(path?.replaceAll('\\', '/'))
    },

    run(path: string | undefined, transform: () => void): void {
      try {
        transform()
      } catch (error) {
        errors.set(path, error)
        mkdirSync(cacheDir, { recursive: true })
        writeFileSync(tokenFile, randomUUID())
        // An error while a collection loads leaves the dev server without any page of it.
        if (!isDev || path?.endsWith('.mdx')) throw error
        console.error(`\n${(error as Error).message}\n`)
      }
    },

    throwSwallowedErrors(): void {
      const messages = [...errors.values()].map((error) => (error as Error).message)
      if (messages.length > 0) throw new Error(messages.join('\n\n'))
    },

    throwIfSkipped(path: string, compiled: string): void {
      const handled = seen.has(path) || compiled.includes('remark-curl-tabs')
      if (handled || !existsSync(path) || !CURL_FENCE.test(readFileSync(path, 'utf8'))) return
      throw new Error(
        `${path}: the curl blocks of this page were not checked, because mdx() does not use ` +
          "Astro's Markdown config. Move its remarkPlugins or processor to `markdown` in the " +
          'Astro config, and remove `extendMarkdownConfig: false`.',
      )
    },
  }
}
