import { installedCommand } from '../../support/installed.js'
import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

const pwsh = installedCommand('powershell', 'pwsh')
const offline = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' }

export const powershellRestRunner: Runner = {
  target: 'powershell-rest',
  runtime: defineRuntime('PowerShell 7', pwsh, '-Version'),
  defaultHeaders: { 'user-agent': / PowerShell\/7/, 'accept-encoding': /^gzip, deflate/ },
  load: hosted(
    'ps1',
    [pwsh, '-NoProfile', '-NonInteractive', '-File', hostFile('runspace-host.ps1')],
    offline,
  ),
}
