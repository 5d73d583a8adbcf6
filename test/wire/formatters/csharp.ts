import { formatter } from '../../targets/style-checks.js'
import type { FormatCheck } from '../format-check.js'
import { csharpRunner, dotnet } from '../runners/csharp.js'

const quietly = ['env', 'DOTNET_CLI_TELEMETRY_OPTOUT=1', 'DOTNET_NOLOGO=1']

export const check: FormatCheck = {
  name: 'dotnet format',
  runtime: csharpRunner.runtime,
  faulty: 'Console.WriteLine( 1 );',
  // Its other fixes need a project, and that a restore from NuGet.
  run: formatter('cs', [...quietly, dotnet, 'format', 'whitespace', '--folder', 'src']),
}
