import { convertAll } from '../../src/core.js'
import {
  type CurlOption,
  curlOptions,
  type Effect,
  shortFormEnables,
} from '../../src/curl/option-table.js'
import { targets } from '../../src/targets/index.js'
import { code, list, type Page, page, prose, table } from './markdown.js'
import { sampleCommand } from './option-samples.js'

const clients = targets.filter(({ supports }) => supports !== 'everything')
const shells = targets.filter(({ supports }) => supports === 'everything')

const longFlag = (option: CurlOption): string =>
  `--${shortFormEnables(option) ? '' : 'no-'}${option.name}`

const withEffect = (effect: Effect): CurlOption[] =>
  curlOptions
    .filter((option) => option.effect === effect)
    .toSorted((a, b) => longFlag(a).localeCompare(longFlag(b), 'en'))

function spellings(option: CurlOption): string {
  return code(longFlag(option)) + (option.short ? ` ${code(`-${option.short}`)}` : '')
}

/** Found by converting a command that uses the option, so the table cannot claim too much. */
function row(option: CurlOption): string[] {
  const source = sampleCommand(option, longFlag(option))
  const { tabs, diagnostics } = convertAll(source, { targets: clients.map(({ id }) => id) })
  const error = diagnostics.find(({ severity }) => severity === 'error')
  if (error) throw new Error(`The sample "${source}" is wrong: ${error.message}`)
  const shown = tabs.map(({ label }) => prose(label))
  const lost = clients.map(({ label }) => prose(label)).filter((label) => !shown.includes(label))
  const which = lost.length < shown.length ? `All but ${list(lost)}` : `Only ${list(shown)}`
  if (shown.length === 0) return [spellings(option), 'None, where it changes the request']
  return [spellings(option), lost.length === 0 ? 'All' : which]
}

const allOf = (effect: Effect): string => `${withEffect(effect).map(spellings).join(', ')}.`

export function curlOptionsPage(): Page {
  const frontMatter = {
    title: 'curl options',
    description: 'Which tab can follow which option of curl.',
    tableOfContents: false,
  }
  return page('reference/curl-options.md', frontMatter, [
    `remark-curl knows ${curlOptions.length} options of curl. They all stay in a tab that runs curl itself: ${list(shells.map(({ id }) => code(id)))}. For the other [targets](/reference/targets/), an option is translated, makes no difference, or leaves the tab out.`,
    '## Translated',
    'These are the tabs that a typical command with the option gets. For any other, or with a value or a combination that the client cannot follow, the tab is left out and [`unsupported-by-target`](/reference/rules/unsupported-by-target/) says why. [Transfer options](/guides/transfer-options/) has the details.',
    table(['Option', 'Tabs'], withEffect('translated').map(row)),
    '## No difference to the request',
    'These concern what curl itself prints or stores, how it tunes a connection, or other protocols than HTTP. Every tab is shown.',
    allOf('local'),
    '## Not translated',
    'These change the transfer in a way that no client tab follows.',
    allOf('untranslated'),
  ])
}
