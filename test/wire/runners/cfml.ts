import { hosted } from './support/interpreted.js'
import { buildJvmHost, jars, withJars } from './support/jvm.js'
import type { Runner } from './support/runner.js'

export const cfmlRunner: Runner = {
  target: 'cfml',
  runtime: withJars('Lucee', 'lucee'),
  defaultHeaders: { 'user-agent': /^Lucee/, 'accept-encoding': /^gzip/ },
  async load(programs, folder) {
    const host = await buildJvmHost('LuceeHost', jars('lucee'), folder)
    return hosted('cfm', [...host, folder])(programs, folder)
  },
}
