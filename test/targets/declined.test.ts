// Records which commands each target declines, so that no tab is lost unnoticed. A new id in
// these files is a tab that readers no longer get.
// To regenerate: npx vitest run test/targets/declined --update
import { expect, onTestFinished, test } from 'vitest'
import { convertAll } from '../../src/core.js'
import { targets } from '../../src/targets/index.js'
import { lacksCorpus, type RequestCase, runnableCorpus } from '../support/cases.js'
import { declineLines } from '../support/declined.js'
import { lacks } from '../support/runtimes.js'
import { openssl } from '../wire/behaviour/certificates.js'
import { topics } from '../wire/behaviour/scenarios/index.js'
import { Site } from '../wire/behaviour/site.js'
import { Refusal } from '../wire/command/origin.js'
import { prepare } from '../wire/command/prepare.js'
import { styles } from '../wire/converter.js'
import { removeFolder, temporaryFolder } from '../wire/scratch.js'
import { allCases } from '../wire/sets.js'

const ids = targets.map(({ id }) => id)

function declining(source: string, options: object): string[] {
  const { tabs } = convertAll(source, { ...options, targets: ids })
  return ids.filter((id) => !tabs.some(({ target }) => target === id))
}

/** As the wire tests convert it, if they may run it. Nothing is sent here. */
function sourceOf(row: RequestCase): string {
  try {
    return prepare(row, 'http://127.0.0.1:8080').source
  } catch (error) {
    if (error instanceof Refusal) return row.source
    throw error
  }
}

function declinesOf(row: RequestCase): string[] {
  const source = sourceOf(row)
  const [concise, production] = styles.map((style) => declining(source, { style }))
  return declineLines(row.id, [
    ...concise.map((id) => (production.includes(id) ? id : `${id}/concise`)),
    ...production.filter((id) => !concise.includes(id)).map((id) => `${id}/production`),
  ])
}

const expectRecord = (set: string, lines: string[]): Promise<void> =>
  expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`declined/${set}.txt`)

test('the declines in the hard cases', () => expectRecord('cases', allCases().flatMap(declinesOf)))

test.skipIf(lacksCorpus())('the declines in real documentation', () =>
  expectRecord('corpus', runnableCorpus().flatMap(declinesOf)),
)

test.skipIf(lacks(openssl))('the declines in the behaviour scenarios', async () => {
  const folder = temporaryFolder()
  onTestFinished(() => removeFolder(folder))
  const lines: string[] = []
  for (const [topic, scenarios] of Object.entries(topics)) {
    for (const scenario of scenarios) {
      const site = new Site(scenario, folder)
      await site.open()
      const declined = declining(site.fill(scenario.command), scenario.options ?? {})
      site.close()
      lines.push(...declineLines(`${topic}: ${scenario.name}`, declined))
    }
  }
  await expectRecord('scenarios', lines)
})
