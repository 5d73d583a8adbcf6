import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { defaultTargets, targets } from '../../src/targets/index.js'
import { readFigures, type Tally } from '../../test/wire/figures.js'
import { code, type Page, page, prose, table } from './markdown.js'

function result(tally: Tally | undefined): string {
  if (!tally) return 'Not measured'
  const { same, declined, wrong } = tally
  const share = Math.floor((1000 * same) / (same + declined + wrong)) / 10
  return `${same} / ${declined} / ${wrong} (${share}%)`
}

/** The address of the one page under `languages/` whose table lists the target. */
function languagePageOf(id: string, manual: string): string {
  const folder = join(manual, 'languages')
  const [name, second] = readdirSync(folder).filter((file) =>
    readFileSync(join(folder, file), 'utf8').includes(`\n| ${code(id)} |`),
  )
  if (!name || second) throw new Error(`List the target ${id} in one page of ${folder}.`)
  return `/languages/${basename(name, '.md')}/`
}

export function targetsPage(manual: string): Page {
  const figures = readFigures()
  const rows = targets.map(({ id, label, lang }) => [
    code(id),
    `[${prose(label)}](${languagePageOf(id, manual)})${defaultTargets.includes(id) ? ' (default)' : ''}`,
    code(lang),
    result(figures[id]?.corpus),
    result(figures[id]?.cases),
  ])
  const frontMatter = { title: 'Targets', description: 'The tabs that remark-curl can write.' }
  return page('reference/targets.md', frontMatter, [
    'A target writes one tab. Its label links to what readers need to run it. Choose the tabs and their order with the [`targets` option](/reference/options/), or with [`targets=` on a fence](/reference/fence-options/). You can [rename them and add your own](/guides/custom-targets/).',
    table(['Id', 'Label', 'Highlighted as', 'Real documentation', 'Hard cases'], rows),
    'The last two columns give three counts: tabs that sent [the same request](/guides/same-request/) as curl, tabs that were left out, and tabs that sent something else. The percentage is the share of the first. Each tab was run in both styles, and the worse result counts. `npx tsx test/wire/run.ts --record` measures them, for one target or all, so a row may lack the newest hard cases. The targets were developed against both sets, so expect more tabs to be left out on other pages.',
    'A target that cannot send a request is left out, and says why. [curl options](/reference/curl-options/) shows which target takes which option.',
  ])
}
