// cmd does not run here, so a model of it reads the tab and starts the real curl.
import { referenceCurl } from '../../support/curls.js'
import { cmd } from '../../windows/models/cmd.js'
import { runModel } from '../../windows/models/machine.js'
import { curlRunner } from './curl.js'
import type { Place, Runner } from './support/runner.js'
import { withCurl } from './support/with-curl.js'

/** cmd pastes a variable into the command line, so the manual has readers double its quotes. */
function asSetInCmd(place: Place): Place {
  const doubled = (value: string): string => value.replace(/(\\*)"/g, '$1$1""')
  const variables = Object.entries(place.env).map(([name, value]) => [name, doubled(value)])
  return { ...place, env: Object.fromEntries(variables) }
}

export const cmdRunner: Runner = {
  ...curlRunner,
  target: 'cmd',
  async load(programs, folder) {
    const equip = withCurl(referenceCurl(), folder)
    return { run: (index, place) => runModel(cmd, programs[index] ?? '', equip(asSetInCmd(place))) }
  },
}
