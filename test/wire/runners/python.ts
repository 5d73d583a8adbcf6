import { fileURLToPath } from 'node:url'
import { once, probe } from '../../support/runtimes.js'
import { HostPool } from './support/host-pool.js'
import { writePrograms } from './support/process.js'
import type { Runner } from './support/runner.js'

const host = fileURLToPath(new URL('hosts/python-host.py', import.meta.url))

/** The one that WIRE_PYTHON names, or else the first that has requests. */
const interpreter = once((): string | undefined => {
  const chosen = process.env.WIRE_PYTHON
  for (const candidate of chosen ? [chosen] : ['/usr/bin/python3', 'python3']) {
    const path = probe(candidate, '-c', 'import requests, sys; print(sys.executable)')
    if (path) return path
  }
  return undefined
})

export const pythonRunner: Runner = {
  target: 'python',
  runtime: { name: 'Python with requests', installed: () => interpreter() !== undefined },
  defaultHeaders: {
    'user-agent': /^python-(?:requests|urllib3)\//,
    accept: /^\*\/\*$/,
    'accept-encoding': /^(?:gzip, deflate|identity)/,
  },
  async load(programs, folder) {
    const python = interpreter()
    if (!python) throw new Error('No Python with requests is installed.')
    const path = writePrograms(programs, folder, 'py')
    const pool = new HostPool(python, [host])
    return { run: (index, place) => pool.run(path(index), place), close: () => pool.close() }
  },
}
