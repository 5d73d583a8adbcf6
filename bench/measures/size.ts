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
    logLevel: 'error',
  }).outputFiles
  return `${(gzipSync(bundle.contents).length / 1024).toFixed(1)} KB`
}

const withDefaults = (
  entry: string,
): string => `import { createConverter } from 'remark-curl/${entry}'
${defaultTargets.map((id) => `import ${id} from 'remark-curl/targets/${id}'`).join('\n')}
export const { convert, convertAll, lint } = createConverter([${defaultTargets}])`

export function size(): Row[] {
  return [
    ['Installed, with dependencies', inScratchFolder(installed), onDisk(join(root, 'bench'))],
    [
      'In a browser with the default five, minimal, gzipped',
      gzipped(withDefaults('minimal')),
      'needs WASM',
    ],
    ['In a browser with the default five, lite, gzipped', gzipped(withDefaults('lite')), ''],
    ['In a browser with no target, gzipped', gzipped(`export * from 'remark-curl/lite'`), ''],
    ['In a browser with every target, gzipped', gzipped(`export * from 'remark-curl/core'`), ''],
  ]
}
