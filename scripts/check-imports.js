// Fails when an import in src/ runs the wrong way. Biome finds cycles, but knows nothing of layers.
import { readdirSync, readFileSync } from 'node:fs'
import { posix, sep } from 'node:path'

/** For each folder, the others that it may import. All may import `text`. */
const mayImport = {
  cli: [
    'core.js',
    'run',
    'adapters',
    'config',
    'files',
    'page',
    'inspect',
    'pipeline',
    'openapi',
    'rules',
    'targets',
    'curl',
    'shell',
  ],
  hosts: ['values', 'adapters', 'client', 'config', 'files', 'page', 'pipeline', 'targets'],
  run: ['config', 'files', 'page', 'inspect', 'pipeline', 'rules', 'curl', 'shell', 'request'],
  adapters: ['values', 'config', 'page', 'pipeline'],
  client: ['values'],
  config: ['files', 'page', 'pipeline', 'openapi', 'rules', 'targets'],
  files: [],
  inspect: ['page', 'pipeline', 'rules', 'curl', 'shell', 'request'],
  page: ['values', 'pipeline', 'rules', 'targets', 'shell', 'request'],
  values: ['curl', 'request'],
  pipeline: ['rules', 'targets', 'curl', 'shell', 'request'],
  openapi: ['rules', 'curl', 'shell', 'request'],
  rules: ['curl', 'shell', 'request'],
  targets: ['print', 'curl', 'shell', 'request'],
  curl: ['shell', 'request'],
  shell: ['request'],
  request: [],
  print: [],
  text: [],
}
/** The rest has to run in a browser. */
const mayUseNode = ['cli', 'run', 'hosts', 'config', 'files']

/** The language whose folder holds this file. The other folders in `targets` serve them all. */
const languageOf = (file) => /^targets\/(?!plan\/|write\/|shared\/)([^/]+)\//.exec(file)?.[1]

const problems = []
for (const name of readdirSync('src', { recursive: true })) {
  const file = name.replaceAll(sep, '/')
  const [folder] = file.split('/')
  if (folder === file || !/\.c?tsx?$/.test(file)) continue
  const allowed = [folder, 'text', ...(mayImport[folder] ?? [])]
  const imports = readFileSync(`src/${file}`, 'utf8').matchAll(
    /(?:^(?:import|export|\}).* from |^import |\bawait import\(|=> import\()'([^']+)'/gm,
  )
  for (const [, path] of imports) {
    const isWrong = path.startsWith('.')
      ? !allowed.includes(posix.join(posix.dirname(file), path).split('/')[0])
      : path.startsWith('node:') && !mayUseNode.includes(folder)
    if (isWrong) problems.push(`src/${file}: ${folder} may not import ${path}.`)
    const language = languageOf(posix.join(posix.dirname(file), path))
    const isInTargetsFolder = /^targets\/.+\//.test(file)
    if (path.startsWith('.') && isInTargetsFolder && language && language !== languageOf(file)) {
      problems.push(`src/${file}: only ${language} may import ${path}. Move it to targets/shared.`)
    }
  }
}

for (const problem of problems) console.error(problem)
process.exitCode = problems.length > 0 ? 1 : 0
