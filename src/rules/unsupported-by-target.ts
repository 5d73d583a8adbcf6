import type { Obstacle } from '../request/model.js'
import type { Rule } from './rule.js'

export interface MissingTab extends Obstacle {
  readonly id: string
  readonly label: string
}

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
    const [shared = ''] = tab.reason.split(', since ', 1)
    byObstacle.set(shared, [...(byObstacle.get(shared) ?? []), tab])
  }
  const sentences = [...byObstacle].map(([shared, own]) => {
    const [reason = shared, other] = new Set(own.map((tab) => tab.reason))
    return sentence(
      own.map(({ label }) => label),
      other ? shared : reason,
    )
  })
  return sentences.join(' ')
}

/** It has no check: the pipeline reports what the targets answer when it asks for their code. */
export const unsupportedByTarget: Rule = {
  id: 'unsupported-by-target',
  severity: 'info',
  fixable: false,
}
