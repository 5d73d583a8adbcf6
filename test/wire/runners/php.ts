import { fileURLToPath } from 'node:url'
import { defineRuntime } from '../../support/runtimes.js'
import { HostPool } from './support/host-pool.js'
import { writePrograms } from './support/process.js'
import type { Runner } from './support/runner.js'

const host = fileURLToPath(new URL('hosts/php-host.php', import.meta.url))

export const phpRunner: Runner = {
  target: 'php',
  runtime: defineRuntime('PHP with cURL and pcntl', 'php', '-r', 'curl_init(); pcntl_errno();'),
  defaultHeaders: { accept: /^\*\/\*$/, 'accept-encoding': /^deflate, gzip/ },
  async load(programs, folder) {
    const path = writePrograms(programs, folder, 'php')
    const pool = new HostPool('php', ['-d', 'display_errors=0', '-d', 'log_errors=1', host])
    return { run: (index, place) => pool.run(path(index), place), close: () => pool.close() }
  },
}
