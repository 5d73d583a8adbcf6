import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { onPath } from './support/compiled.js'
import { execute, writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

/** A bare list of tasks goes into a play, as a reader would put it into their own. */
function asPlaybook(code: string): string {
  if (/^(?:- | {2})hosts:/m.test(code)) return code
  return `- hosts: localhost\n  gather_facts: false\n  tasks:\n${code.replace(/^(?=.)/gm, '    ')}`
}

async function load(programs: readonly string[], folder: string): Promise<Batch> {
  const path = writePrograms(programs.map(asPlaybook), folder, 'yml')
  const settings = {
    ANSIBLE_HOME: folder,
    ANSIBLE_REMOTE_TMP: folder,
    ANSIBLE_PIPELINING: 'true',
    ANSIBLE_LOCALHOST_WARNING: 'false',
    ANSIBLE_INVENTORY_UNPARSED_WARNING: 'false',
  }
  return {
    async run(index, place) {
      // Ansible looks for files beside the playbook.
      const playbook = join(place.cwd, '.playbook.yml')
      symlinkSync(path(index), playbook)
      const env = { ...settings, ...place.env }
      return execute('ansible-playbook', [playbook], { ...place, env }).finally(() =>
        rmSync(playbook),
      )
    },
  }
}

export const ansibleRunner: Runner = {
  target: 'ansible',
  runtime: onPath('Ansible', 'ansible-playbook'),
  defaultHeaders: { 'user-agent': /^ansible-httpget$/, 'accept-encoding': /^identity$/ },
  load,
}
