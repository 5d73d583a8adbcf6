import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { lint } from '../../dist/core.js'
import { createApi } from '../../dist/openapi.js'
import { loadSpecs } from '../../src/config/openapi.js'
import { inScratchFolder, type Row, race } from '../measure.js'

const SPEC_BYTES = 10_000_000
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

const RESOURCES = Math.ceil(SPEC_BYTES / resource(1000).length)

const specText = (): string => `openapi: 3.1.0
servers: [url: https://api.example.com]
components: { schemas: { State: { enum: [open, closed] } } }
paths:${Array.from({ length: RESOURCES }, (_, index) => resource(index)).join('')}
`

/** Every fifth block has a typo in a field. */
const block = (index: number): string =>
  `curl 'https://api.example.com/things${index}/7/parts?limit=5' --json '{"${index % 5 ? 'name' : 'nmae'}": "Fern", "owner_email": "ada@example.com", "state": "open"}'`

export function openapi(): Row[] {
  const text = specText()
  let document: unknown
  const [load, parser] = inScratchFolder((folder) => {
    const path = join(folder, 'openapi.yaml')
    writeFileSync(path, text)
    return race(
      3,
      () => loadSpecs([{ path, baseUrls: [], exclude: [] }], folder),
      () => {
        // With its search for repeated keys, the parser would be slower than it has to be.
        document = parse(text, { uniqueKeys: false })
      },
    )
  }).map((time) => `${(time / 1000).toFixed(1)} s`)

  const api = createApi(document)
  let next = 0
  // Each round asks for operations that no block has reached before.
  const lintBlocks = (options: object) => () => {
    for (let count = 0; count < BLOCKS; count++) lint(block(next++ % RESOURCES), options)
  }
  const [checked, plain] = race(7, lintBlocks({ openapi: api }), lintBlocks({}))
  return [
    ['Loading a 10 MB OpenAPI file in YAML', load, `${parser} (yaml alone)`],
    [
      'What that file adds to one block',
      `${Math.round((1000 * (checked - plain)) / BLOCKS)} µs`,
      '',
    ],
  ]
}
