import type { Report, TabResult } from './harness.js'

const indent = (text: string): string => text.trimEnd().replace(/^/gm, '    ')

export const withVerdict = (tabs: readonly TabResult[], wanted: TabResult['verdict']) =>
  tabs.filter(({ verdict }) => verdict === wanted)

export const shownShare = (tabs: readonly TabResult[]): number =>
  tabs.filter(({ code }) => code !== undefined).length / (tabs.length || 1)

const title = ({ id, target, style }: TabResult): string => `${id} (${target}, ${style})`

const firstLines = (text: string): string => text.split('\n').slice(0, 6).join('\n')

function summarizeDifference(tab: TabResult): string {
  const parts = tab.differences.map(
    ({ part, detail }) => `  ${part}:\n${indent(firstLines(detail))}`,
  )
  return [`DIFFERS ${title(tab)}`, ...parts].join('\n')
}

export function describeDifference(tab: TabResult): string {
  return [
    `${tab.verdict.toUpperCase()} ${title(tab)}`,
    ...tab.differences.map(({ part, detail }) => `  ${part}:\n${indent(detail)}`),
    `  source:\n${indent(tab.source)}`,
    `  code:\n${indent(tab.code ?? '(none)')}\n`,
  ].join('\n')
}

export const describeDecline = (tab: TabResult): string => `DECLINED ${title(tab)}: ${tab.reason}`

/** Leaves out a tab when the other style has just told the same story. */
function withoutRepeats(tabs: readonly TabResult[]): TabResult[] {
  const story = (tab?: TabResult): string =>
    JSON.stringify([tab?.id, tab?.target, tab?.reason, tab?.differences.map(({ part }) => part)])
  return tabs.filter((tab, index) => story(tab) !== story(tabs[index - 1]))
}

function totals(tabs: readonly TabResult[]): string[] {
  const row = (label: string, cells: readonly unknown[]): string =>
    label.padEnd(24) + cells.map((cell) => String(cell).padStart(10)).join('')
  const count = (label: string, group: readonly TabResult[]): string => {
    const verdicts = ['same', 'differs', 'declined'] as const
    const counts = verdicts.map((verdict) => withVerdict(group, verdict).length)
    return row(label, [...counts, `${(100 * shownShare(group)).toFixed(1)}%`])
  }
  const label = ({ target, style }: TabResult): string => `${target} ${style}`
  const groups = [...new Set(tabs.map(label))].map((name) =>
    count(
      name,
      tabs.filter((tab) => label(tab) === name),
    ),
  )
  return [row('', ['same', 'differs', 'declined', 'shown']), ...groups, count('all', tabs)]
}

/** One line for each reason, with the first few commands that it concerns. */
function summarizeDeclines(tabs: readonly TabResult[]): string[] {
  const byReason = new Map<string, Set<string>>()
  for (const { id, target, reason } of tabs) {
    const key = `${target}: ${reason?.replaceAll('unsupported-by-target: ', '')}`
    byReason.set(key, (byReason.get(key) ?? new Set<string>()).add(id))
  }
  return [...byReason].map(
    ([reason, ids]) => `DECLINED ${ids.size} × ${reason} (${[...ids].slice(0, 3).join(', ')})`,
  )
}

export function describeReport({ tabs, unsent }: Report, withCode = false): string {
  return [
    ...(withCode ? withVerdict(tabs, 'same').map(describeDifference) : []),
    ...withoutRepeats(withVerdict(tabs, 'differs')).map(
      withCode ? describeDifference : summarizeDifference,
    ),
    ...summarizeDeclines(withVerdict(tabs, 'declined')),
    ...unsent.map(({ id, reason }) => `NOT COMPARED ${id}: ${reason}`),
    '',
    ...totals(tabs),
  ].join('\n')
}
