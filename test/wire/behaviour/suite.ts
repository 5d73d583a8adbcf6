// Runs each scenario with a target. The curl tab passing shows that a scenario asks for the
// right thing.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import type { Target } from '../../../src/targets/target.js'
import { lacks } from '../../support/runtimes.js'
import { declineReason } from '../converter.js'
import { basicIds, runnerFor } from '../registered.js'
import { openssl } from './certificates.js'
import type { Scenario } from './scenario.js'
import { topics } from './scenarios/index.js'
import { Stage } from './stage.js'

function expectedTab({ id, supports }: Target, scenario: Scenario): 'shown' | 'none' | 'either' {
  const { needs = [], declinedBy = [], everyday } = scenario
  if (declinedBy.includes(id)) return 'none'
  if (supports === 'everything') return 'shown'
  if (needs.some((feature) => !supports.includes(feature))) return 'none'
  return everyday || basicIds.includes(id) ? 'shown' : 'either'
}

function applies({ supports }: Target, { options }: Scenario): boolean {
  const changesCodeOnly = options?.style === 'production' || options?.redirects === 'client'
  return !(changesCodeOnly && supports === 'everything')
}

export async function describeBehaviour(target: Target): Promise<void> {
  const runner = await runnerFor(target.id)
  // What is no program has no say in how the request travels.
  if (runner.onlySends) return
  const applicable = (scenarios: readonly Scenario[]) =>
    scenarios.filter((scenario) => applies(target, scenario))

  describe.skipIf(lacks(runner.runtime, openssl))(target.id, () => {
    let stage: Stage
    beforeAll(async () => {
      stage = new Stage()
      await stage.open(target, runner, applicable(Object.values(topics).flat()))
    })
    afterAll(() => stage.close())

    for (const [topic, scenarios] of Object.entries(topics)) {
      for (const scenario of applicable(scenarios)) {
        const tab = expectedTab(target, scenario)
        test.concurrent(`${topic}: ${scenario.name}${tab === 'none' ? ' (no tab)' : ''}`, async () => {
          const conversion = stage.conversion(scenario)
          if (tab === 'none' || (tab === 'either' && conversion.code === undefined)) {
            expect(conversion.code).toBeUndefined()
            expect(declineReason(conversion)).toContain('unsupported-by-target')
          } else {
            expect(conversion.code, declineReason(conversion)).toBeDefined()
            scenario.check(await stage.run(scenario))
          }
        })
      }
    }
  })
}
