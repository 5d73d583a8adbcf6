import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { type Api, createApi } from '../../src/openapi.js'
import { summarize } from './findings.js'

export const HOST = 'https://api.example.com'

/** A command's arguments, and its findings as `severity rule text`. */
export type Case = readonly [args: string, ...expected: string[]]

/** A spec in YAML, which is OpenAPI 3.1 and served at `HOST` unless it says otherwise. */
export function apiOf(spec: string): Api {
  const header = /^(?:openapi|swagger):/m.test(spec) ? '' : 'openapi: 3.1.0\n'
  const servers = /^(?:servers|swagger):/m.test(spec) ? '' : `servers: [url: ${HOST}]\n`
  return createApi(parse(header + servers + spec))
}

export function checks(name: string, spec: string | Api, cases: readonly Case[]): void {
  const openapi = typeof spec === 'string' ? apiOf(spec) : spec
  describe(name, () => {
    for (const [args, ...expected] of cases) {
      test(args, () => expect(summarize(`curl ${args}`, { openapi })).toEqual(expected))
    }
  })
}

/** A spec whose `POST /a` takes JSON of this schema. */
export const body = (schema: string, rest: string = ''): string =>
  `paths:\n  /a:\n    post:\n      requestBody: { content: { application/json: { schema: ${schema} } } }\n${rest}`

export const post = (json: string): string => `${HOST}/a --json '${json}'`
