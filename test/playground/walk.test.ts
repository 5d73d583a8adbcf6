// Walks the builder at random, and runs each command with bash and curl against a recorder.
// WALK_SEED and WALK_RUNS pick other walks.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openDraft } from '../../example-site/src/playground/builder/draft.js'
import type { Form } from '../../example-site/src/playground/builder/form.js'
import { settleUrl } from '../../example-site/src/playground/builder/sections/address.js'
import { anyCurl, referenceCurl } from '../support/curls.js'
import { lacks } from '../support/runtimes.js'
import { Recorder } from '../wire/recorder.js'
import { applyEdit, edits, FILES } from './edits.js'
import { arrivedRequest, contentOf, ENVIRONMENT, shownRequest } from './shown.js'

const seed = Number(process.env.WALK_SEED ?? 1)
const numRuns = Number(process.env.WALK_RUNS ?? 12)

/** After `curl`. ORIGIN is the recorder. */
const STARTS = [
  'ORIGIN/pets',
  `'ORIGIN/pets?x=1&flag&q=a+b%26c' -H "Authorization: Bearer $KEY" -H 'X-A;'`,
  `-sX PUT ORIGIN/pets -H 'Content-Type: application/vnd.api+json' -H 'X-A: 1' -d '{"$ref": 1}'`,
  `ORIGIN/pets --json '{"query": "query ($id: ID) { a }", "variables": {"id": 1}}'`,
  `-G ORIGIN/pets -d a=1 --data-urlencode 'b=c d' -u 'ann:Pa$SW0RD'`,
  `ORIGIN/pets -d 'a=1&b=%20' --data-urlencode "c=$KEY" -H 'X-API-Key: $other'`,
  `ORIGIN/pets -F 'a=@"a,b.txt"' -F 'b="x;y"' --form-string c=@a.txt -F 'd=<a.txt'`,
  `--url ORIGIN/pets --url-query 'a=b c' -H 'Content-Type: text/plain' --data-raw @a.txt`,
  '-T a.txt ORIGIN/pets',
]

describe.skipIf(lacks(anyCurl))('what the form shows is what the command sends', () => {
  let recorder: Recorder
  let cwd: string
  beforeAll(async () => {
    recorder = await Recorder.start()
    cwd = mkdtempSync(join(tmpdir(), 'remark-curl-walk-'))
    for (const file of FILES) writeFileSync(join(cwd, file), contentOf(file))
  })
  afterAll(() => {
    recorder.close()
    rmSync(cwd, { recursive: true })
  })

  async function send(command: string) {
    const env = { PATH: dirname(referenceCurl()) + delimiter + process.env.PATH, ...ENVIRONMENT }
    await promisify(execFile)('bash', ['--norc', '-c', command], { cwd, env, timeout: 30_000 })
    const { requests, stray } = recorder.take()
    expect({ count: requests.length, stray }, command).toEqual({ count: 1, stray: '' })
    return requests[0]
  }

  test.each(STARTS)('from %s', async (start) => {
    const source = `curl ${start.replace('ORIGIN', recorder.origin)}`
    const draft = openDraft(source)
    expect(draft.write(draft.form)).toBe(source)

    const walk = fc.asyncProperty(
      fc.array(edits, { minLength: 1, maxLength: 25, size: 'max' }),
      async (steps) => {
        let form: Form = draft.form
        let last = { command: '', request: undefined }
        for (const step of steps) {
          const before = draft.write(form)
          form = applyEdit(form, step, recorder.origin)
          const command = draft.write(form)
          if (step[0] === 'glance') expect(command).toBe(before)
          if (command !== last.command) last = { command, request: await send(command) }

          // The command must also open as a form that shows the same, as it does after a reload.
          const reopened = openDraft(command)
          // Form fields under another media type are the one thing that it cannot show again.
          const showsBody = reopened.form.body.kind !== 'other'
          if (form.body.kind !== 'form') expect(reopened.kept, command).toEqual(draft.kept)
          for (const shown of [settleUrl(form), ...(showsBody ? [reopened.form] : [])]) {
            expect(arrivedRequest(last.request, shown), command).toEqual(shownRequest(shown))
          }
        }
      },
    )
    await fc.assert(walk, { seed: seed + STARTS.indexOf(start), numRuns })
  })
})
