import { onPath } from './support/compiled.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Batch, Runner } from './support/runner.js'

const settings = (folder: string) => ({
  ANSIBLE_HOME: folder,
  ANSIBLE_REMOTE_TMP: folder,
  ANSIBLE_PIPELINING: 'true',
  ANSIBLE_DISPLAY_FAILED_STDERR: 'true',
  ANSIBLE_LOCALHOST_WARNING: 'false',
  ANSIBLE_INVENTORY_UNPARSED_WARNING: 'false',
})

/** The interpreter that Ansible is installed for is named in the first line of its script. */
const python = [
  'sh',
  '-c',
  'exec $(sed -n "1s/^#!//p" "$(command -v ansible-playbook)") "$0"',
] as const

/** The debug module shows a string as JSON. */
const unquoted = (output: string): string =>
  output.replace(/(?<=^ {4}"response\d*\.content": )".*"$/gm, (text) => JSON.parse(text))

async function load(programs: readonly string[], folder: string): Promise<Batch> {
  const start = hosted('yml', [...python, hostFile('ansible-host.py')], settings(folder))
  const batch = await start(programs, folder)
  return {
    ...batch,
    async run(index, place) {
      const outcome = await batch.run(index, place)
      return { ...outcome, stdout: unquoted(outcome.stdout) }
    },
  }
}

export const ansibleRunner: Runner = {
  target: 'ansible',
  runtime: onPath('Ansible', 'ansible-playbook'),
  defaultHeaders: { 'user-agent': /^ansible-httpget$/, 'accept-encoding': /^identity$/ },
  load,
}
