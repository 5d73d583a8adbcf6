import { convertAll } from '../../dist/core.node.js'
import { peerGenerators, sharedSources, TARGETS } from '../converters.js'
import { type Row, race } from '../measure.js'

export function convert(): Row[] {
  const sources = sharedSources()
  const options = { targets: TARGETS }
  const jobs = [
    () => sources.map((source) => convertAll(source, options)),
    () => sources.map((source) => TARGETS.map((target) => peerGenerators[target](source))),
  ]
  race(10, ...jobs)
  const [ours, peer] = race(21, ...jobs).map(
    (time) => `${Math.round((1000 * time) / sources.length)} µs`,
  )
  return [[`One block to four languages (${sources.length} commands)`, ours, peer]]
}
