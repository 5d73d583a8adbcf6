import { existsSync, readFileSync } from 'node:fs'
import {
  type BaselineEntry,
  type BaselineFile,
  DamagedBaseline,
  formatBaseline,
  hashBlock,
  keyOf,
  readBaseline,
} from '../../config/baseline.js'
import { withLock } from '../../files/lock.js'
import { saveFile } from '../../files/write.js'
import type { Fence } from '../../page/fence.js'
import type { Problem } from '../../page/problem.js'
import { isRunRule } from '../../rules/run-rules.js'
import type { CheckedPage } from './page.js'

function groupBy<Item, Key>(items: readonly Item[], keyFor: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const group = groups.get(keyFor(item)) ?? []
    groups.set(keyFor(item), group)
    group.push(item)
  }
  return groups
}

const rulesOf = (items: readonly { rule: string }[] = []): string[] => items.map(({ rule }) => rule)

/** The rules to record for a block that a fix has rewritten. */
function rulesAfterFix(recorded: string[], before: string[], after: string[]): string[] {
  // An error ends the reading of a block, so its repair can bring other old mistakes to light.
  const wasAllRecorded = before.length > 0 && before.every((rule) => recorded.includes(rule))
  const remaining = after.filter((rule) => wasAllRecorded || recorded.includes(rule))
  // What this run did not look for, say without --openapi, may be there still.
  return [...remaining, ...recorded.filter((rule) => !before.includes(rule))]
}

interface Layout {
  readonly indent: string
  readonly lineBreak: string
}

const withoutLayout = (json: string): string => json.replace(/("(?:[^"\\]|\\.)*")|\s/g, '$1')

/**
 * A baseline that is being changed. A page that it is not told about keeps its entries, and `check`
 * and `test` each keep those of the other.
 */
export class Ledger {
  private readonly pages: Map<string, readonly BaselineEntry[]>

  constructor(
    readonly file: BaselineFile,
    private readonly owner: 'check' | 'test' = 'check',
  ) {
    this.pages = groupBy(file.entries, ({ page }) => page)
  }

  private set(page: string, entries: readonly BaselineEntry[]): void {
    if (entries.length > 0) this.pages.set(page, entries)
    else this.pages.delete(page)
  }

  private othersOf(page: string): BaselineEntry[] {
    return (this.pages.get(page) ?? []).filter(
      ({ rule }) => isRunRule(rule) !== (this.owner === 'test'),
    )
  }

  /** Makes these the recorded findings of a page. */
  record(path: string, problems: readonly Problem[]): void {
    const entries = problems.map((problem) => this.file.entryFor(path, problem))
    const page = this.file.pageKey(path)
    this.set(page, [...this.othersOf(page), ...entries])
  }

  /** Moves a page's entries to its rewritten blocks, and drops those of blocks that are gone. */
  follow(path: string, before: Required<CheckedPage>, after: Required<CheckedPage>): void {
    const page = this.file.pageKey(path)
    const recorded = groupBy(this.pages.get(page) ?? [], ({ block }) => block)
    const [found, left] = [before, after].map(({ problems }) =>
      groupBy<Problem, Fence>(problems, ({ fence }) => fence),
    )
    // A fix neither adds nor removes a fence.
    const entries = before.page.fences.flatMap((old, index) => {
      const fence = after.page.fences[index] ?? old
      const own = recorded.get(hashBlock(old)) ?? []
      if (fence.value === old.value) return own
      const rules = rulesAfterFix(rulesOf(own), rulesOf(found?.get(old)), rulesOf(left?.get(fence)))
      return rules.map((rule) => ({ page, rule, block: hashBlock(fence) }))
    })
    const blocks = new Set(before.page.fences.map(hashBlock))
    this.set(page, [...entries, ...this.othersOf(page).filter(({ block }) => !blocks.has(block))])
  }

  /** Moves a page's entries to the blocks in which `test --update` has rewritten a response. */
  move(path: string, before: readonly Fence[], after: readonly Fence[]): void {
    const page = this.file.pageKey(path)
    const pairs = before.map((old, index) => [hashBlock(old), hashBlock(after[index] ?? old)])
    const entries = (this.pages.get(page) ?? []).flatMap((entry) => {
      const moved = pairs.filter(([old]) => old === entry.block)
      return moved.length > 0 ? moved.map(([, block = '']) => ({ ...entry, block })) : entry
    })
    this.set(page, entries)
  }

  holds(path: string): boolean {
    return this.pages.size > 0 && this.pages.has(this.file.pageKey(path))
  }

  /** The problems of a page that are not recorded. */
  unrecorded(path: string, problems: readonly Problem[]): Problem[] {
    const keys = new Set(this.pages.get(this.file.pageKey(path))?.map(keyOf))
    return problems.filter((problem) => !keys.has(keyOf(this.file.entryFor(path, problem))))
  }

  /** Drops the pages that are gone from where the run has looked. */
  dropDeleted(isCovered: (path: string) => boolean): void {
    for (const page of this.pages.keys()) {
      const path = this.file.pathOf(page)
      const isThere = existsSync(path) || existsSync(this.file.pathOf(page.normalize('NFD')))
      if (!isThere && isCovered(path)) this.set(page, this.othersOf(page))
    }
  }

  private get entries(): BaselineEntry[] {
    return [...this.pages.values()].flat()
  }

  get changes(): { added: number; dropped: number } {
    const [old, current] = [new Set(this.file.entries.map(keyOf)), new Set(this.entries.map(keyOf))]
    const added = [...current].filter((key) => !old.has(key)).length
    return { added, dropped: old.size + added - current.size }
  }

  /** This run's changes, applied to what other runs have saved since it read the file. */
  private merged(): BaselineEntry[] {
    const [old, current] = [new Set(this.file.entries.map(keyOf)), new Set(this.entries.map(keyOf))]
    try {
      const saved = readBaseline(this.file.path).entries
      const kept = saved.filter((entry) => current.has(keyOf(entry)) || !old.has(keyOf(entry)))
      return [...kept, ...this.entries.filter((entry) => !old.has(keyOf(entry)))]
    } catch (error) {
      if (error instanceof DamagedBaseline) return this.entries
      throw error
    }
  }

  /** Keeps the file's indentation and line endings. No file is made for no entries. */
  save(usual: Layout = { indent: '  ', lineBreak: '\n' }): void {
    const { path } = this.file
    if (this.pages.size === 0 && !existsSync(path)) return
    withLock(path, () => {
      const old = existsSync(path) ? readFileSync(path, 'utf8') : ''
      const indent = /^[ \t]+(?="version")/m.exec(old)?.[0] ?? usual.indent
      const lineBreak = /\r?\n/.exec(old)?.[0] ?? usual.lineBreak
      const text = formatBaseline(this.merged(), indent).replaceAll('\n', lineBreak)
      // A file that differs only in its layout stays as it is.
      if (withoutLayout(text) !== withoutLayout(old)) saveFile(path, Buffer.from(text))
    })
  }
}
