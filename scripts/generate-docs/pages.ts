import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { curlOptionsPage } from './curl-options.js'
import { failingBuild } from './failing-build.js'
import type { Page } from './markdown.js'
import { RULES_FOLDER, rulePages } from './rules.js'
import { targetsPage } from './targets.js'

export const MANUAL = 'example-site/src/content/docs'

export const generatedPages = (): Page[] => [
  ...rulePages(),
  targetsPage(MANUAL),
  curlOptionsPage(),
  failingBuild(),
]

/** The pages whose files in `manual` are missing or say something else. */
export function stalePages(manual: string, pages: readonly Page[]): Page[] {
  return pages.filter(({ path, text }) => {
    const file = join(manual, path)
    return !existsSync(file) || readFileSync(file, 'utf8') !== text
  })
}

/** The paths of the rule pages in `manual` whose rule is gone. */
export function orphans(manual: string, pages: readonly Page[]): string[] {
  const folder = join(manual, RULES_FOLDER)
  return (existsSync(folder) ? readdirSync(folder) : [])
    .map((name) => `${RULES_FOLDER}/${name}`)
    .filter((path) => !pages.some((page) => page.path === path))
}
