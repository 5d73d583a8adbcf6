import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { lint } from '../../dist/core.js'
import { createApi } from '../../dist/openapi.js'
import { parseSpec } from '../../src/config/openapi-file.js'
import { inScratchFolder, type Row, race, root, run } from '../measure.js'

const FIELDS = ['name', 'owner_email', 'created_after', 'page_size', 'description', 'labels']
const BLOCKS = 500

const field = (name: string): string => `
                ${name}:
                  type: string
                  description: The ${name} of the thing, as it is shown to the people who may see it.`

const resource = (index: number): string => `
  /things${index}/{id}/parts:
    post:
      parameters:
        - { name: limit, in: query, schema: { type: integer } }
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:${FIELDS.map(field).join('')}
                state: { $ref: '#/components/schemas/State' }`

const resourcesIn = (megabytes: number): number =>
  Math.floor((megabytes * 1_000_000) / resource(10_000).length)

const specText = (megabytes: number): string => `openapi: 3.1.0
servers: [url: https://api.example.com]
components: { schemas: { State: { enum: [open, closed] } } }
paths:${Array.from({ length: resourcesIn(megabytes) }, (_, index) => resource(index)).join('')}
`

/** Every fifth block has a typo in a field. */
const block = (index: number): string =>
  `curl 'https://api.example.com/things${index}/7/parts?limit=5' --json '{"${index % 5 ? 'name' : 'nmae'}": "Fern", "owner_email": "ada@example.com", "state": "open"}'`

/** Checks one page in a new process. It fails if the spec does not fit in 1 GB. */
function checkTime(megabytes: number, rounds: number): string {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, 'openapi.yaml'), specText(megabytes))
    writeFileSync(join(folder, 'page.md'), `\`\`\`curl\n${block(1)}\n\`\`\`\n`)
    const cli = ['--max-old-space-size=1024', join(root, 'dist/cli.js'), 'check', 'page.md']
    const [checked, plain] = race(
      rounds,
      () => run(folder, process.execPath, ...cli, '--openapi', 'openapi.yaml'),
      () => run(folder, process.execPath, ...cli),
    )
    return `${((checked - plain) / 1000).toFixed(1)} s`
  })
}

/** As many typos as there are paths, `enum` values and parts of an `allOf`. */
function checkTypos(size: number): void {
  const numbers = Array.from({ length: size }, (_, index) => index)
  const allOf = numbers.map((index) => ({ properties: { [`field${index}`]: {} } }))
  const schema = { allOf, properties: { kind: { enum: numbers.map((index) => `plant${index}`) } } }
  const post = { requestBody: { content: { 'application/json': { schema } } } }
  const paths = Object.fromEntries(numbers.map((index) => [`/things${index}`, { post }]))
  const openapi = createApi({ openapi: '3.1.0', servers: [{ url: 'https://a.example' }], paths })
  for (const index of numbers) {
    const json = `{"feild${index}": 1, "kind": "plnat${index}"}`
    const path = `${index % 2 ? 'thnigs' : 'things'}${index}`
    const found = lint(`curl https://a.example/${path} --json '${json}'`, {
      openapi,
      targets: ['curl'],
    })
    if (found.length === 0) throw new Error(`The typo in block ${index} was missed.`)
  }
}

export function openapi(): Row[] {
  const api = createApi(parseSpec('openapi.yaml', specText(10)))
  let next = 0
  // Each round asks for operations that no block has reached before.
  const lintBlocks = (options: object) => () => {
    for (let count = 0; count < BLOCKS; count++) lint(block(next++ % resourcesIn(10)), options)
  }
  const [checked, plain] = race(7, lintBlocks({ openapi: api }), lintBlocks({}))
  const [small, large] = race(
    3,
    () => checkTypos(1000),
    () => checkTypos(10_000),
  )
  return [
    ['What a 10 MB OpenAPI file in YAML adds to a cold `check`', checkTime(10, 3), ''],
    ['The same for 50 MB, in a heap of 1 GB', checkTime(50, 1), ''],
    [
      'What the 10 MB file adds to one block',
      `${Math.round((1000 * (checked - plain)) / BLOCKS)} µs`,
      '',
    ],
    [
      '10,000 typos among 10,000 names, against 1,000 among 1,000',
      `${(large / small).toFixed(1)} times`,
      '',
    ],
  ]
}
