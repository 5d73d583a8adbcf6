import { mayHoldCurl, readPage } from '../../adapters/text/read.js'
import type { Dialect } from '../../adapters/text/scanner.js'
import { languageOf } from '../../page/fence.js'
import { splitMeta } from '../../page/meta.js'
import { isCurlRequest } from '../../pipeline/block.js'
import { holdsCurlCommand } from '../../pipeline/script/find.js'
import { count } from '../terminal.js'

const SHELLS = [
  'bash',
  'sh',
  'shell',
  'shell-session',
  'shellsession',
  'shellscript',
  'sh-session',
  'zsh',
  'console',
  'terminal',
]

/** Counts the curl requests in shell fences that the `languages` option leaves out. */
export class OtherLanguages {
  private readonly configured: readonly string[]
  private readonly others: readonly string[]
  private readonly found = new Set<string>()
  private readonly withScripts = new Set<string>()
  private requests = 0

  constructor(configured: readonly string[]) {
    this.configured = configured
    this.others = SHELLS.filter((language) => !configured.includes(language))
  }

  add(text: string, dialect: Dialect): void {
    if (!text.includes('curl') || !mayHoldCurl(text)) return
    for (const fence of readPage(text, dialect).fences) {
      const language = languageOf(fence)
      if (!this.others.includes(language)) continue
      if (splitMeta(fence.meta ?? '').some(({ name }) => name === 'no-check')) continue
      if (!isCurlRequest(fence.value)) {
        if (holdsCurlCommand(fence.value)) this.withScripts.add(language)
        continue
      }
      this.found.add(language)
      this.requests++
    }
  }

  /** The fence languages in which there is something to check. */
  get languages(): string[] {
    return this.others.filter(
      (language) => this.found.has(language) || this.withScripts.has(language),
    )
  }

  /** Says which flag would cover them. */
  advice(): string | undefined {
    if (this.requests === 0) return undefined
    const found = this.others.filter((language) => this.found.has(language))
    const seen = `${count(this.requests, 'curl request')} in ${found.join(', ')} fences`
    const flag = `--languages ${[...this.configured, ...found].join(',')}`
    return `Found no ${this.configured.join(' or ')} block, but ${seen}. To include those, add ${flag}`
  }
}
