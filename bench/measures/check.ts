import { join } from 'node:path'
import { sharedSources } from '../converters.js'
import { inScratchFolder, median, type Row, race, root, run, runModule } from '../measure.js'
import { writePages } from '../pages.js'

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`

const parseAll = (folder: string): string => `
  import { readdirSync, readFileSync } from 'node:fs'
  import remarkParse from 'remark-parse'
  import { unified } from 'unified'
  const folder = ${JSON.stringify(folder)}
  const parser = unified().use(remarkParse)
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith('.md')) parser.parse(readFileSync(folder + '/' + name, 'utf8'))
  }`

const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`

function checkPages(count: number, hasPeer: boolean): { row: Row; megabytes: number } {
  return inScratchFolder((folder) => {
    writePages(folder, count, sharedSources())
    const args = [
      '--import',
      REPORT_MEMORY,
      join(root, 'dist/cli.js'),
      'check',
      '--fail-on',
      'never',
      '.',
    ]
    const kilobytes: number[] = []
    const [ours] = race(3, () => {
      kilobytes.push(Number(/\d+(?=\s*$)/.exec(run(folder, process.execPath, ...args))?.[0]))
    })
    const peer = hasPeer
      ? `${seconds(race(1, () => runModule(root, parseAll(folder)))[0])} (remark-parse alone)`
      : ''
    const megabytes = median(kilobytes) / 1024
    const row: Row = [
      `\`check\` on ${count.toLocaleString('en')} pages`,
      `${seconds(ours)}, ${Math.round(megabytes)} MB`,
      peer,
    ]
    return { row, megabytes }
  })
}

export function check(): Row[] {
  const [small, large] = [checkPages(5000, true), checkPages(50_000, false)]
  const growth = `${(large.megabytes / small.megabytes).toFixed(2)}×`
  return [small.row, large.row, ['Peak memory for ten times the pages', growth, '']]
}
