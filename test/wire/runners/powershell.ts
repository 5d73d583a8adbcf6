// The shell does not run here, so a model of it reads the tab and starts the real curl.

import { runModel } from '../../windows/models/machine.js'
import { powershell } from '../../windows/models/powershell.js'
import { curlRunner } from './curl.js'
import type { Runner } from './support/runner.js'

export const powershellRunner: Runner = {
  ...curlRunner,
  target: 'powershell',
  garbles: /"|\\$|[\r\n]/,
  load: async (programs) => ({
    run: (index, place) => runModel(powershell, programs[index] ?? '', place),
  }),
}
