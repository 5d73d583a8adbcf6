import { documentedRules as rules } from '../../../src/rules/texts.js'
import { defaultTargets, targets } from '../../../src/targets/index.js'
import type { Catalog } from './catalog.js'

/** Runs when the site is built, so that the core need not export its registries. */
export function readCatalog(): Catalog {
  return {
    targets: targets.map(({ id, label, supports }) => ({
      id,
      label,
      isShell: supports === 'everything',
      isDefault: defaultTargets.includes(id),
    })),
    reasons: Object.fromEntries(rules.map(({ id, why }) => [id, why])),
  }
}
