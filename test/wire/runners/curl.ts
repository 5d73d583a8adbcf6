import { anyCurl, referenceCurl } from '../../support/curls.js'
import { curlDefaults } from '../compare/headers.js'
import { execute, writePrograms } from './support/process.js'
import type { Runner } from './support/runner.js'
import { withCurl } from './support/with-curl.js'

export const loadScripts =
  (curl: () => string): Runner['load'] =>
  async (programs, folder) => {
    const path = writePrograms(programs, folder, 'sh')
    const equip = withCurl(curl(), folder)
    return { run: (index, place) => execute('bash', [path(index)], equip(place)) }
  }

export const curlRunner: Runner = {
  target: 'curl',
  runtime: anyCurl,
  defaultHeaders: curlDefaults,
  load: loadScripts(referenceCurl),
}
