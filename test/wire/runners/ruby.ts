import { fileURLToPath } from 'node:url'
import { defineRuntime } from '../../support/runtimes.js'
import { HostPool } from './support/host-pool.js'
import { writePrograms } from './support/process.js'
import type { Runner } from './support/runner.js'

const host = fileURLToPath(new URL('hosts/ruby-host.rb', import.meta.url))

export const rubyRunner: Runner = {
  target: 'ruby',
  runtime: defineRuntime('Ruby', 'ruby', '--version'),
  defaultHeaders: {
    'user-agent': /^Ruby$/,
    accept: /^\*\/\*$/,
    'accept-encoding': /^gzip;q=1\.0,/,
  },
  async load(programs, folder) {
    const path = writePrograms(programs, folder, 'rb')
    const pool = new HostPool('ruby', [host])
    return { run: (index, place) => pool.run(path(index), place), close: () => pool.close() }
  },
}
