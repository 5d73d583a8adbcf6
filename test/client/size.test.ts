import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

test.each(['index', 'react'])('the %s script is under 2.5 KB gzipped', async (name) => {
  const { outputFiles } = await build({
    entryPoints: [`src/client/${name}.ts`],
    bundle: true,
    minify: true,
    format: 'esm',
    packages: 'external',
    write: false,
  })
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(2500)
})

test('the client script can be imported on a server', async () => {
  await expect(import('../../src/client/element.js')).resolves.toBeDefined()
})
