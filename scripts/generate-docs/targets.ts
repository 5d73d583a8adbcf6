import { defaultTargets, targets } from '../../src/targets/index.js'
import { readFigures, type Tally } from '../../test/wire/figures.js'
import { code, fence, type Page, page, prose, table } from './markdown.js'

const EXAMPLE = `curl https://api.example.com/pets \\
  -H "Authorization: Bearer $API_TOKEN" \\
  --json '{"name": "Rex", "tags": ["dog"]}'`

function result(tally: Tally | undefined): string {
  if (!tally) return 'Not measured'
  const { same, declined, wrong } = tally
  const share = Math.floor((1000 * same) / (same + declined + wrong)) / 10
  return `${same} / ${declined} / ${wrong} (${share}%)`
}

export function targetsPage(): Page {
  const figures = readFigures()
  const rows = targets.map(({ id, label, lang }) => [
    code(id),
    prose(label),
    code(lang),
    defaultTargets.includes(id) ? 'Yes' : '',
    result(figures[id]?.corpus),
    result(figures[id]?.cases),
  ])
  const ids = targets.map(({ id }) => id).join(',')
  const frontMatter = { title: 'Targets', description: 'The tabs that remark-curl can write.' }
  return page('reference/targets.md', frontMatter, [
    'A target writes one tab. Choose the tabs and their order with the [`targets` option](/reference/options/), or with [`targets=` on a fence](/reference/fence-options/). You can [rename them and add your own](/guides/custom-targets/).',
    table(['Id', 'Label', 'Highlighted as', 'Default', 'Real documentation', 'Hard cases'], rows),
    'The last two columns count commands whose tab sent [the same request](/guides/same-request/) as curl / was left out / sent something else, with the share of the first. Each tab was run in both styles, and the worse result counts. `npx tsx test/wire/run.ts --record` measures them. The targets were developed against both sets, so expect more tabs to be left out on other pages.',
    'A target that cannot send a request is left out, and says why. [curl options](/reference/curl-options/) shows which target takes which option.',
    '## One request in every target',
    fence(`curl targets=${ids}`, EXAMPLE),
  ])
}
