import type { MissingTab, Rule } from './rule.js'

function sentence(labels: readonly string[], reason: string): string {
  if (labels.length === 1) return `The ${labels[0]} tab is left out: ${reason}.`
  const names = `${labels.slice(0, -1).join(', ')} and ${labels.at(-1)}`
  return `The ${names} tabs are left out: ${reason.replace(/^it cannot/, 'they cannot')}.`
}

/** One sentence for all the tabs that one obstacle costs. */
export function describeMissingTabs(tabs: readonly MissingTab[]): string {
  const byObstacle = new Map<string, MissingTab[]>()
  for (const tab of tabs) {
    // After "since", each client has a cause of its own.
    const [shared = ''] = tab.obstacle.reason.split(', since ', 1)
    byObstacle.set(shared, [...(byObstacle.get(shared) ?? []), tab])
  }
  const sentences = [...byObstacle].map(([shared, own]) => {
    const [reason = shared, other] = new Set(own.map(({ obstacle }) => obstacle.reason))
    return sentence(
      own.map(({ label }) => label),
      other ? shared : reason,
    )
  })
  return sentences.join(' ')
}

export const unsupportedByTarget: Rule = {
  id: 'unsupported-by-target',
  severity: 'info',
  fixable: false,
  *checkRequest({ request }, { missingTabs }) {
    for (const missingTab of missingTabs(request)) {
      const { id, obstacle } = missingTab
      yield {
        span: obstacle.span,
        target: id,
        missingTab,
        message: describeMissingTabs([missingTab]),
      }
    }
  },
}
