import { copyFileSync, existsSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { installedPath } from '../../support/installed.js'
import { probe } from '../../support/runtimes.js'
import { buildStep, compileTogether, runTool } from './support/compiled.js'
import { hostFile, inHost } from './support/interpreted.js'
import { writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

const own = installedPath('dotnet', 'lib', 'dotnet', 'dotnet')
export const dotnet = existsSync(own) ? own : 'dotnet'

/** The folder of the last line of `dotnet --list-…`, whose lines end in `version [parent]`. */
function newest(list: string): string | undefined {
  const [, version, parent] = probe(dotnet, list)?.match(/(\S+) \[(.*)\]$/) ?? []
  return version && parent && join(parent, version)
}

/** Calls the SDK's compiler itself, as a project would need a restore from NuGet. */
async function buildHost(sdk: string, folder: string): Promise<string> {
  const roslyn = join(sdk, 'Roslyn', 'bincore')
  const libraries = ['Microsoft.CodeAnalysis.dll', 'Microsoft.CodeAnalysis.CSharp.dll']
  for (const library of libraries) copyFileSync(join(roslyn, library), join(folder, library))
  const framework = newest('--list-runtimes') ?? ''
  const assemblies = readdirSync(framework)
    .filter((file) => /^(?:System|netstandard).*(?<!Native)\.dll$/.test(file))
    .map((file) => join(framework, file))
  const references = [...assemblies, ...libraries].map((path) => `-r:${path}`)
  const csc = [join(roslyn, 'csc.dll'), '-nologo', '-out:CSharpHost.dll', ...references]
  await buildStep([dotnet, ...csc, hostFile('CSharpHost.cs')], folder)
  const version = basename(framework)
  const runtimeOptions = {
    framework: { name: 'Microsoft.NETCore.App', version },
    configProperties: { 'System.Globalization.Invariant': true, 'System.Runtime.TieredPGO': false },
  }
  writeFileSync(join(folder, 'CSharpHost.runtimeconfig.json'), JSON.stringify({ runtimeOptions }))
  return join(folder, 'CSharpHost.dll')
}

async function load(programs: readonly string[], folder: string): Promise<Batch> {
  const sdk = newest('--list-sdks') ?? ''
  const path = writePrograms(programs, folder, 'cs')
  const host = await buildHost(sdk, folder)
  const packs = join(sdk, '..', '..', 'packs', 'Microsoft.NETCore.App.Ref')
  return compileTogether(
    programs.length,
    (indexes) => runTool([dotnet, host, packs, ...indexes.map(path)], folder),
    () => inHost(path, [dotnet, host]),
  )
}

export const csharpRunner: Runner = {
  target: 'csharp',
  runtime: { name: 'the .NET SDK', installed: () => newest('--list-sdks') !== undefined },
  defaultHeaders: { 'accept-encoding': /^gzip, deflate/ },
  load,
}
