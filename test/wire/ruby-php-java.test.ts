// What is hard for Ruby, PHP or Java in particular.
import { writeFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { convert } from '../../src/core.js'
import type { RequestCase } from '../support/cases.js'
import { lacks } from '../support/runtimes.js'
import { declineReason } from './converter.js'
import { check } from './harness.js'
import { runnerFor } from './registered.js'
import { describeDecline, describeDifference, withVerdict } from './report.js'
import { runTab, serve } from './run-tab.js'
import { curlRunner } from './runners/curl.js'
import { execute } from './runners/support/process.js'
import { removeFolder, temporaryFolder } from './scratch.js'

const API = 'https://api.example.com'
const PLAIN = `curl ${API} -H 'Content-Type: text/plain'`

// biome-ignore format: one case a line
const rows: RequestCase[] = [
  { id: 'comments with a meaning', source: `# C:\\users \\u000a x \\\\u0041 ?> y\ncurl ${API}` },
  { id: 'keys of a list', source: `curl ${API} --json '{"0": {}, "1": {"1": [], "a-b": null, "": 1E+2}}'` },
  { id: 'integers around 64 bits', source: `curl ${API} --json '[9223372036854775807, -9223372036854775808]'` },
  { id: 'deep JSON', source: `curl ${API} --json '${'['.repeat(120)}${']'.repeat(120)}'` },
  { id: 'percent signs beside a variable', source: `curl ${API} --json "{\\"a\\": \\"5% %s $A\\"}"` },
  { id: 'a heredoc marker in the text', source: `${PLAIN} --data-raw $'a\\nTEXT\\nb'` },
  { id: 'every line indented', source: `${PLAIN} --data-raw $'  a\\n \\n    "b"'` },
  { id: 'white space that ends a line', source: `${PLAIN} --data-raw $'a \\nb\\t\\n\\n c  \\nd\u3000\\ne'` },
  { id: 'quotes and escapes in lines', source: `${PLAIN} --data-raw $'""""\\n#{a} #$b {$c} é\\\\u0041\\\\\\n""'` },
  { id: 'zero is not empty', source: `curl "${API}/?n=\${N:-10}"`, env: { N: '0' } },
  { id: 'placeholders in a URL', source: `ID='<ID>'\ncurl -g "${API}/$ID/{a}/[name]/b[1]%2F?q=<Q>&r={{r}}"` },
  { id: 'text and bytes in a form', source: `curl ${API} -F é=東京 -F "a=$A" -F 'b=@cat.png;filename=é.png'`, env: { A: 'ü' } },
  { id: 'text and bytes in a repeated field', source: `curl ${API} -F a=東京 -F a=@cat.png -F 'b=é;type=a/b'` },
  { id: 'text and bytes in a body', source: `curl ${API} --data-binary é=1 --data-binary @cat.png` },
  { id: 'an empty file in a form', source: `curl ${API} -F a=@empty.txt -F b=`, files: { 'empty.txt': '' } },
  { id: 'repeated encoded fields', source: `curl ${API} --data-urlencode 'a=x y' --data-urlencode "a=$A" -d b=1` },
  { id: 'an upload named by a variable', source: `curl -T "$FILE" ${API}/files/`, env: { FILE: 'a b.txt' }, files: { 'a b.txt': 'x' } },
  { id: 'headers that clients keep', source: `curl ${API} -H 'Host: <HOST>' -H 'Connection: close'` },
  { id: 'an expectation', source: `curl ${API} -H 'Expect: 100-continue' -d a=1` },
  { id: 'a stream under a time limit', source: `curl -N -m 90 ${API}` },
  { id: 'headers beside a saved body', source: `curl -D - -o out.json ${API}` },
  { id: 'following with everything', source: `curl -L -u a:b -X LIST ${API} -F a=@cat.png\ncurl -NL ${API}` },
]

const LAUNCHERS = [
  { target: 'ruby', file: 'main.rb' },
  { target: 'php', file: 'main.php' },
  { target: 'java', file: 'Main.java' },
]

for (const { target, file } of LAUNCHERS) {
  const runner = await runnerFor(target)

  describe.skipIf(lacks(runner.runtime, curlRunner.runtime))(target, () => {
    test('sends what curl sends', async () => {
      const { tabs, unsent } = await check(rows, { convert, runners: [runner] })
      expect(unsent).toEqual([])
      expect(withVerdict(tabs, 'differs').map(describeDifference).join('\n')).toBe('')
      expect(withVerdict(tabs, 'declined').map(describeDecline)).toEqual([])
    }, 300_000)

    test('takes a form through a 307, and its credentials only to the same origin', async () => {
      const seen: unknown[] = []
      const listener: RequestListener = async (request, response) => {
        const { method, url = '', headers } = request
        seen.push([method, url, headers.authorization, (await text(request)).includes('Rex')])
        const [status = 200, location = ''] = hops[url] ?? []
        response.writeHead(status, { location }).end()
      }
      const [origin, other] = [await serve(listener), await serve(listener)]
      const hops: Record<string, [number, string]> = {
        '/a/1': [307, '2?x=1'],
        '/a/2?x=1': [308, `${other}/3`],
        '/3': [303, '/4'],
      }
      const source = `curl -L ${API}/a/1 -H 'Authorization: Key k' -F pet=@pet.txt`
      const run = await runTab({ source, files: { 'pet.txt': 'Rex' }, origin, options: { target } })
      expect(run.exitCode, run.stderr).toBe(0)
      expect(seen).toEqual([
        ['POST', '/a/1', 'Key k', true],
        ['POST', '/a/2?x=1', 'Key k', true],
        ['POST', '/3', undefined, true],
        ['GET', '/4', undefined, false],
      ])
    }, 300_000)

    // The runners load libraries beforehand and set a locale, which a reader's machine need not.
    test('runs by itself, without a locale', async () => {
      const bodies: string[] = []
      const origin = await serve(async (request, response) => {
        bodies.push(await text(request))
        response.end('done')
      })
      const source = [
        `curl -m 60 ${origin} --json '["Zoë 🐕"]' --create-dirs -o a/b.txt`,
        `curl ${origin} -H 'Transfer-Encoding: chunked' -d @a/b.txt`,
      ].join('\n')
      const cwd = temporaryFolder()
      onTestFinished(() => removeFolder(cwd))
      writeFileSync(join(cwd, file), convert(source, { target }).code ?? '')
      const outcome = await execute(
        target,
        [file],
        { cwd, env: { PATH: process.env.PATH } },
        120_000,
      )
      expect(outcome).toEqual({ stdout: 'done\n', stderr: '', exitCode: 0 })
      expect([JSON.parse(bodies[0] ?? ''), bodies[1]]).toEqual([['Zoë 🐕'], 'done'])
    }, 300_000)
  })
}

test.each(['ruby', 'java'])('%s spells an international host as curl looks it up', (target) => {
  const { code } = convert('curl https://bücher.example/é', { target })
  expect(code).toContain('"https://xn--bcher-kva.example/%C3%A9"')
})

test.each([
  ['ruby', `--digest -u a:b ${API}`, 'only basic authentication'],
  ['ruby', `-L -H 'Transfer-Encoding: chunked' -d a ${API}`, 'a stream again'],
  ['java', `--cert me.pem ${API}`, 'PEM'],
  ['java', `-H 'X-Name: Zoë' ${API}`, 'only ASCII'],
  ['java', `-H 'Proxy-Connection: close' ${API}`, 'only to a proxy'],
  ['java', `-A '' ${API}`, 'always sends the User-Agent header'],
  ['java', `-X CONNECT ${API}`, 'CONNECT'],
  ['java', 'http://pet_store:8080/', 'underscore'],
  ['java', `-N -f -m 5 ${API}`, '--max-time'],
  ['java', `--data-raw ${'東'.repeat(22_000)} ${API}`, '64 KB'],
])('%s declines, case %#', (target, args, reason) => {
  const conversion = convert(`curl ${args}`, { target })
  expect(conversion.code).toBeUndefined()
  expect(declineReason(conversion)).toContain(reason)
})

test.each(['https://YOUR_HOST/', 'https://<pet_host>/', 'https://your_shop.example.com/'])(
  'java shows the placeholder in %s',
  (url) => {
    expect(convert(`curl '${url}'`, { target: 'java' }).code).toContain(`"${url}"`)
  },
)
