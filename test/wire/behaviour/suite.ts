// Runs each scenario with a target. The curl tab passing shows that a scenario asks for the
// right thing.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import type { Target } from '../../../src/targets/target.js'
import { isDeclined } from '../../support/declined.js'
import { jq, lacks } from '../../support/runtimes.js'
import { declineReason } from '../converter.js'
import { basicIds, runnerFor } from '../registered.js'
import { openssl } from './certificates.js'
import type { Scenario } from './scenario.js'
import { topics } from './scenarios/index.js'
import { Stage } from './stage.js'

function hasTab({ id, supports }: Target, scenario: Scenario, name: string): boolean {
  const { needs = [], declinedBy = [], everyday } = scenario
  if (declinedBy.includes(id)) return false
  if (supports === 'everything') return true
  if (needs.some((feature) => !supports.includes(feature))) return false
  return everyday || basicIds.includes(id) || !isDeclined(id, name)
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
        const name = `${topic}: ${scenario.name}`
        const isShown = hasTab(target, scenario, name)
        const lacksJq = isShown && /\bjq\b/.test(scenario.command) && lacks(jq)
        test.skipIf(lacksJq).concurrent(`${name}${isShown ? '' : ' (no tab)'}`, async () => {
          const conversion = stage.conversion(scenario)
          if (!isShown) {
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
