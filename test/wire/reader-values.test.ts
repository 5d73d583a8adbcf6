// Runs each tab with a reader's values in it, and looks at what the server receives.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { syntaxes } from '../../src/values/syntaxes.js'
import { lacks } from '../support/runtimes.js'
import { filledTabs } from '../values/filled.js'
import { runnerFor } from './registered.js'
import { serve } from './run-tab.js'
import { removeFolder, temporaryFolder } from './scratch.js'

/** What some language would read as the end of a string, an escape or an expression. */
const HARD = `a"b'c\\d$e&f \`g\` \${h} #{i} {j} {$k} %s %41 !l +m=n?o#p """ \\u0041 </script> \\`
const WIDE = `${HARD} é日😀`
const KEY = 'sk-Ab+c/d==_1'

const json = (path: string) => (sent) =>
  path.split('.').reduce((it, key) => it[key], JSON.parse(sent.body))
const query = (name: string) => (sent) => sent.url.searchParams.get(name)
const form = (name: string) => (sent) => new URLSearchParams(sent.body).get(name)
const header = (name: string) => (sent) => sent.headers[name]
const path = (sent) => decodeURIComponent(sent.url.pathname)
const login = (sent) => atob(sent.headers.authorization.slice('Basic '.length))
const part = (name: string) => async (sent) => {
  const headers = { 'content-type': sent.headers['content-type'] }
  return (await new Response(sent.body, { headers }).formData()).get(name)
}

const TYPE = "-H 'Content-Type: application/json'"

interface Case {
  readonly source: string
  readonly values: Record<string, string>
  readonly arrives: [(sent) => unknown, string][]
  readonly style?: 'production'
  /** Targets that hold the value where it cannot be escaped, and so keep their code. */
  readonly refusing?: readonly string[]
}

// biome-ignore format: a few lines a case
const cases: Record<string, Case> = {
  'variables in a path, a query and headers': {
    source: 'curl "$BASE_URL/pets/$ID?q=$Q&n=1" -H "Authorization: Bearer $TOKEN" -H "X-A: $A"',
    values: { BASE_URL: 'ORIGIN/', ID: WIDE, Q: WIDE, TOKEN: HARD, A: HARD },
    arrives: [[path, `/pets/${WIDE}`], [query('q'), WIDE], [header('authorization'), `Bearer ${HARD}`], [header('x-a'), HARD]],
  },
  'one placeholder in a path, a query, a header and JSON': {
    source: `curl 'ORIGIN/pets/{id}?q={id}' -H 'X-A: {id}' ${TYPE} -d '{"a": {"b": "{id}"}}'`,
    values: { ID: HARD },
    arrives: [[path, `/pets/${HARD}`], [query('q'), HARD], [header('x-a'), HARD], [json('a.b'), HARD]],
  },
  'placeholders beside variables that stay': {
    source: `curl "ORIGIN/$STAYS/:pet_id?q=<Q>" -H "X-A: YOUR_KEY $STAYS" ${TYPE} -d '{"a": "to <NAME>", "b": "'"$STAYS"'"}'`,
    values: { PET_ID: WIDE, Q: WIDE, KEY: HARD, NAME: WIDE },
    arrives: [[path, `/env/${WIDE}`], [query('q'), WIDE], [header('x-a'), `${HARD} env`], [json('a'), `to ${WIDE}`], [json('b'), 'env']],
  },
  'variables in JSON, from a heredoc': {
    source: `curl ORIGIN/a ${TYPE} -d @- <<EOF\n{"a": "$A", "b": ["x \${B} y"]}\nEOF`,
    values: { A: WIDE, B: WIDE },
    arrives: [[json('a'), WIDE], [json('b.0'), `x ${WIDE} y`]],
  },
  'JSON that has to stay text': {
    source: `curl ORIGIN/a ${TYPE} -d @- <<'EOF'\n{\n  "n": <COUNT>,\n  "a": "<NAME>"\n}\nEOF`,
    values: { COUNT: '7', NAME: WIDE },
    arrives: [[(sent) => String(json('n')(sent)), '7'], [json('a'), WIDE]],
    refusing: ['csharp'],
  },
  'a form, and a login': {
    source: `curl ORIGIN/a -u "<USER>:$PASSWORD" -d 'a=<A>' --data-urlencode "b=$B" --data-urlencode 'c=<NAME>'`,
    values: { USER: KEY, PASSWORD: HARD, A: WIDE, B: WIDE, NAME: WIDE },
    arrives: [[login, `${KEY}:${HARD}`], [form('a'), WIDE], [form('b'), WIDE], [form('c'), WIDE]],
  },
  'variables that curl does not encode or quote': {
    source: 'curl ORIGIN/a -u $USER:x -d a=$A -d b=1',
    values: { USER: HARD, A: WIDE },
    arrives: [[login, `${HARD}:x`], [form('a'), WIDE], [form('b'), '1']],
  },
  'a multipart field': {
    source: `curl ORIGIN/a -F "a=$A" -F 'b=YOUR_NAME'`,
    values: { A: HARD, NAME: HARD },
    arrives: [[part('a'), HARD], [part('b'), HARD]],
  },
  'a constant, a base URL, and no output': {
    source: 'export TOKEN="<TOKEN>"\ncurl https://api.example.com/v1/a -o /dev/null -H "X-A: $TOKEN" -H "X-B: $B"',
    values: { TOKEN: HARD, B: HARD, 'https://api.example.com/v1': 'ORIGIN/v2' },
    arrives: [[path, '/v2/a'], [header('x-a'), HARD], [header('x-b'), HARD]],
    refusing: ['node', 'ruby'],
  },
  'the production style': {
    source: `curl "ORIGIN/$ID?q=$Q" -H "X-A: $A" ${TYPE} -d '{"b": "'"$B"'"}'`,
    style: 'production',
    values: { ID: WIDE, Q: WIDE, A: HARD, B: WIDE },
    arrives: [[path, `/${WIDE}`], [query('q'), WIDE], [header('x-a'), HARD], [json('b'), WIDE]],
  },
}

for (const target of Object.keys(syntaxes)) {
  const runner = await runnerFor(target)
  describe.skipIf(lacks(runner.runtime))(target, () => {
    test("sends a reader's values as they were typed", async () => {
      const received = []
      const origin = await serve(async (request, response) => {
        const { headers, url = '' } = request
        received.push({ headers, url: new URL(origin + url), body: String(await buffer(request)) })
        response.setHeader('Content-Type', 'application/json').end('{}')
      })
      const here = (text: string): string => text.replace('ORIGIN', origin)
      const programs = Object.entries(cases).flatMap(
        ([name, { source, values, style, ...rest }]) => {
          const typed = Object.fromEntries(
            Object.entries(values).map(([key, it]) => [key, here(it)]),
          )
          const options = { targets: [target], baseUrls: ['https://api.example.com/v1'], style }
          const [{ code, filled }] = filledTabs(here(source), typed, options)
          // A tab that lacks a value is not run: it might still name a real host.
          const isWhole = filled.length === Object.keys(values).length
          expect.soft(isWhole, `${name}:\n${code}`).toBe(!rest.refusing?.includes(target))
          return isWhole ? [{ name, code, ...rest }] : []
        },
      )

      const cwd = temporaryFolder()
      onTestFinished(() => removeFolder(cwd))
      mkdirSync(join(cwd, 'build'))
      const batch = await runner.load(
        programs.map(({ code }) => code),
        join(cwd, 'build'),
      )
      onTestFinished(() => batch.close?.())
      const env = { PATH: process.env.PATH ?? '', LANG: 'C.UTF-8', HOME: cwd, STAYS: 'env' }
      for (const [index, { name, code, arrives }] of programs.entries()) {
        const { exitCode, stderr } = await batch.run(index, { cwd, env })
        const [sent] = received.splice(0)
        const arrived = sent ? await Promise.all(arrives.map(([read]) => read(sent))) : []
        const expected = [0, ...arrives.map(([, value]) => value)]
        expect.soft([exitCode, ...arrived], `${name}:\n${code}\n${stderr}`).toEqual(expected)
      }
    }, 600_000)
  })
}
