import { existsSync } from 'node:fs'
import { installedPath } from '../../support/installed.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

/** Holds requests too, which the host imports. */
const packages = installedPath('httpx')

const preloading = 'import httpx, httpcore, h11, runpy, sys; runpy.run_path(sys.argv[1])'

export const httpxRunner: Runner = {
  target: 'httpx',
  runtime: { name: 'Python with HTTPX', installed: () => existsSync(packages) },
  defaultHeaders: {
    'user-agent': /^python-httpx\//,
    accept: /^\*\/\*$/,
    'accept-encoding': /^gzip, deflate/,
  },
  load: hosted('py', ['python3', '-c', preloading, hostFile('python-host.py')], {
    PYTHONPATH: packages,
  }),
}
