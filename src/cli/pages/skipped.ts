import { isShellFence, languageOf, startsWithCurl, WINDOWS_LANGUAGE } from '../../page/fence.js'
import { metaOf, splitMeta } from '../../page/meta.js'
import type { Block, Page } from '../../page/model.js'
import { isCurlRequest } from '../../pipeline/detect.js'
import { holdsCurlCommand } from '../../pipeline/script/find.js'
import { count } from '../terminal.js'

const isOptedOut = (fence: Block): boolean =>
  splitMeta(metaOf(fence)).some(({ name }) => name === 'no-check')

/** Counts the curl examples that the `languages` option leaves out. */
export class SkippedFences {
  /** By language. One whose fences only call curl in a script has 0. */
  private readonly examples = new Map<string, number>()

  constructor(private readonly configured: readonly string[]) {}

  add(page: Pick<Page, 'fences'> | undefined): void {
    for (const fence of page?.fences ?? []) {
      const language = languageOf(fence)
      if (this.configured.includes(language) || !fence.value.includes('curl')) continue
      const canBeNamed = /^[\w+#.-]+$/.test(language) && !WINDOWS_LANGUAGE.test(language)
      if (!canBeNamed || isOptedOut(fence)) continue
      const isExample = startsWithCurl(fence) || isCurlRequest(fence.value)
      const known = this.examples.get(language)
      if (isExample) this.examples.set(language, (known ?? 0) + 1)
      else if (known === undefined && isShellFence(fence) && holdsCurlCommand(fence.value)) {
        this.examples.set(language, 0)
      }
    }
  }

  /** The fence languages in which there is something to check, the most used first. */
  get languages(): string[] {
    const counted = [...this.examples].sort(
      ([a, many], [b, more]) => more - many || (a < b ? -1 : 1),
    )
    return counted.map(([language]) => language)
  }

  /** One line that says how many were skipped, and how to include them. */
  advice(): string | undefined {
    const found = this.languages.filter((language) => this.examples.get(language))
    if (found.length === 0) return undefined
    const total = [...this.examples.values()].reduce((sum, each) => sum + each)
    const names = found.map((language) => (language === 'none' ? 'unlabelled' : language))
    const flag = `--languages ${[...this.configured, ...found].join(',')}`
    return `Skipped ${count(total, 'curl block')} in ${names.join(', ')} fences. To include those, set "languages" in the config file, or add ${flag}`
  }
}
