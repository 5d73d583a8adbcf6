import { fileURLToPath } from 'node:url'
import { defineRuntime } from '../../support/runtimes.js'
import { HostPool } from './support/host-pool.js'
import { writePrograms } from './support/process.js'
import type { Runner } from './support/runner.js'

const host = fileURLToPath(new URL('hosts/httpie-host.py', import.meta.url))
const python = process.env.WIRE_PYTHON ?? '/usr/bin/python3'

export const httpieRunner: Runner = {
  target: 'httpie',
  runtime: defineRuntime('HTTPie 3', python, '-c', 'import httpie.cli.nested_json'),
  defaultHeaders: {
    // Where HTTPie 3.2.1 is told to send none, the library below it fills in its own.
    'user-agent': /^(?:HTTPie|python-urllib3)\//,
    accept: /^(?:application\/json, \*\/\*;q=0\.5|\*\/\*)$/,
    'accept-encoding': /^(?:gzip, deflate|identity)/,
  },
  async load(programs, folder) {
    const path = writePrograms(programs, folder, 'sh')
    const pool = new HostPool(python, [host])
    return { run: (index, place) => pool.run(path(index), place), close: () => pool.close() }
  },
}
