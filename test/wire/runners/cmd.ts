// The shell does not run here, so a model of it reads the tab and starts the real curl.
import { cmd } from '../../windows/models/cmd.js'
import { runModel } from '../../windows/models/machine.js'
import { curlRunner } from './curl.js'
import type { Runner } from './support/runner.js'

export const cmdRunner: Runner = {
  ...curlRunner,
  target: 'cmd',
  garbles: /"|\\$|[\r\n]/,
  load: async (programs) => ({
    run: (index, place) => runModel(cmd, programs[index] ?? '', place),
  }),
}
