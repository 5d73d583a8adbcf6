import { defineRuntime } from '../../support/runtimes.js'
import { curlDefaults } from '../compare/headers.js'
import { execute, writePrograms } from './support/process.js'
import type { Runner } from './support/runner.js'

const hasUrlQuery = 'curl --help all | grep -e --url-query'

export const curlRunner: Runner = {
  target: 'curl',
  runtime: defineRuntime('bash with curl 7.87 or later', 'bash', '-c', hasUrlQuery),
  defaultHeaders: curlDefaults,
  async load(programs, folder) {
    const path = writePrograms(programs, folder, 'sh')
    return { run: (index, place) => execute('bash', [path(index)], place) }
  },
}
