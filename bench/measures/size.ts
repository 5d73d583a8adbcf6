import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { defaultTargets } from '../../src/targets/index.js'
import { inScratchFolder, type Row, root, run } from '../measure.js'

function onDisk(folder: string): string {
  const kilobytes = Number.parseInt(run(folder, 'du', '-sk', 'node_modules'), 10)
  const addOns = run(folder, 'find', 'node_modules', '-name', '*.node') === '' ? 'no' : 'with'
  return `${(kilobytes / 1024).toFixed(1)} MB, ${addOns} native add-ons`
}

function installed(folder: string): string {
  run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  run(folder, 'sh', '-c', 'npm install ./*.tgz')
  return onDisk(folder)
}

function gzipped(contents: string): string {
  const stdin = { contents, resolveDir: root }
  const [bundle] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles
  return `${(gzipSync(bundle.contents).length / 1024).toFixed(1)} KB`
}

const DEFAULT_FIVE = `import { createConverter } from 'remark-curl/lite'
${defaultTargets.map((id) => `import ${id} from 'remark-curl/targets/${id}'`).join('\n')}
export const { convert, convertAll, lint } = createConverter([${defaultTargets}])`

export function size(): Row[] {
  return [
    ['Installed, with dependencies', inScratchFolder(installed), onDisk(join(root, 'bench'))],
    ['In a browser with the default five, gzipped', gzipped(DEFAULT_FIVE), 'needs WASM'],
    ['In a browser with no target, gzipped', gzipped(`export * from 'remark-curl/lite'`), ''],
    ['In a browser with every target, gzipped', gzipped(`export * from 'remark-curl/core'`), ''],
  ]
}
