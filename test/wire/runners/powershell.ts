import { referenceCurl } from '../../support/curls.js'
import { curlRunner } from './curl.js'
import { powershellRestRunner } from './powershell-rest.js'
import type { Runner } from './support/runner.js'
import { withCurl } from './support/with-curl.js'

/** Linux has another name for the null device, and a script ends with curl's code only if told. */
const forLinux = (code: string): string =>
  `${code.replace(/(?<=[ '@])NUL\b/g, '/dev/null')}\nexit $LASTEXITCODE`

export const powershellRunner: Runner = {
  ...curlRunner,
  target: 'powershell',
  runtime: powershellRestRunner.runtime,
  async load(programs, folder) {
    const equip = withCurl(referenceCurl(), folder)
    const batch = await powershellRestRunner.load(programs.map(forLinux), folder)
    return { ...batch, run: (index, place) => batch.run(index, equip(place)) }
  },
}
