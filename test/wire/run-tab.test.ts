import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lacks } from '../support/runtimes.js'
import { basicRunners } from './registered.js'
import { runTab, serve } from './run-tab.js'
import { curlRunner } from './runners/curl.js'

const allRunners = await basicRunners()

for (const { target, runtime } of allRunners.filter(({ onlySends }) => !onlySends)) {
  describe.skipIf(lacks(curlRunner.runtime, runtime))(target, () => {
    test("prints the response of the test's own server", async () => {
      const origin = await serve((request, response) => response.end(`Got ${request.url}`))
      const source = 'curl https://api.example.com/pets'
      const run = await runTab({ source, origin, options: { target } })
      expect(run).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('Got /pets') })
    })

    test('saves a binary response byte for byte', async () => {
      const image = Buffer.from([0x89, 0, 0xff, 0x0d, 0x0a])
      const origin = await serve((_request, response) => response.end(image))
      const source = 'curl -o cat.png https://api.example.com/cat'
      const { folder } = await runTab({ source, origin, options: { target } })
      expect(readFileSync(join(folder, 'cat.png'))).toEqual(image)
    })
  })
}
