import { join } from 'node:path'
import { type Row, race, root, runModule } from '../measure.js'

const COMMAND = JSON.stringify(`curl https://api.example.com/pets --json '{"name": "Rex"}'`)

const ours = (target: string) => () =>
  runModule(
    root,
    `import { convert } from 'remark-curl/core'; convert(${COMMAND}, { target: '${target}' })`,
  )
const peer = (name: string) => () =>
  runModule(join(root, 'bench'), `import { ${name} } from 'curlconverter'; ${name}(${COMMAND})`)

export function startup(): Row[] {
  const jobs = [ours('python'), peer('toPython'), ours('ruby'), peer('toRuby')]
  const [bare, ...others] = race(41, () => runModule(root, ''), ...jobs)
  const times = others.map((time) => `${Math.round(time - bare)} ms`)
  return [
    ['Import and convert once, over bare Node', times[0], times[1]],
    ['The same for a target beyond the default five', times[2], times[3]],
  ]
}
