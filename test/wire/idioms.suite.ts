// Where a tab takes its client's usual way, the program is run to show that this way holds.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { lacks } from '../support/runtimes.js'
import { openssl } from './behaviour/certificates.js'
import { complain, expectFailure, expectSuccess, type Scenario } from './behaviour/scenario.js'
import { Stage } from './behaviour/stage.js'
import { runnerFor, targetsNamed } from './registered.js'

const raises: Scenario = {
  name: 'an error status of the only request is a failure',
  command: 'curl %http%/',
  respond: (exchange) => complain(exchange, 500),
  check(run) {
    expectFailure(run)
    expect(run.stdout + run.stderr).toContain('500')
  },
}

const preEncodes: Scenario = {
  name: 'fixed text is encoded already, and a placeholder is not',
  command: `curl -G %http%/ --data-urlencode 'q=tea & é' --next %http%/ -G --data-urlencode 'r=<a b>'`,
  check(run) {
    expectSuccess(run)
    expect(run.code).toContain('q=tea+%26+%C3%A9')
    expect(run.code).toContain('"<a b>"')
    const queries = run.requests.map(({ url }) => [...new URL(url, 'http://a').searchParams])
    expect(queries).toEqual([[['q', 'tea & é']], [['r', '<a b>']]])
  },
}

const keepsText: Scenario = {
  name: 'text goes as a string, and keeps its media type',
  command: `curl %http%/a --json '{"a": "é"}' --next %http%/b -F 'a=é;type=text/plain;charset=utf-8'`,
  check(run) {
    expectSuccess(run)
    expect(run.code).not.toMatch(/getBytes|toByteArray/)
    const [json, form] = run.requests
    expect(json?.headers['content-type']).toBe('application/json')
    expect(JSON.parse(json?.body ?? '')).toEqual({ a: 'é' })
    expect(form?.body).toMatch(/Content-Type: text\/plain; ?charset=utf-8\r\n.*é/s)
  },
}

const WITH_TOKEN = 'curl -H "Authorization: Bearer $API_TOKEN" %http%/'

const scenariosByTarget: Record<string, Scenario[]> = {
  ansible: [raises],
  r: [
    raises,
    {
      name: 'a plain request needs only httr2, and none of its checks',
      command: 'curl %http%/',
      check(run) {
        expectSuccess(run)
        expect(run.code).not.toMatch(/jsonlite|req_error|resp_has_body/)
      },
    },
  ],
  c: [
    preEncodes,
    {
      name: 'an unset variable is named before anything is sent',
      command: WITH_TOKEN,
      check(run) {
        expectFailure(run)
        expect(run.stderr).toContain('API_TOKEN')
        expect(run.requests).toEqual([])
        expect(run.code).not.toContain('curl_maprintf')
      },
    },
  ],
  java: [preEncodes],
  csharp: [preEncodes],
  okhttp: [keepsText],
  kotlin: [keepsText],
  'powershell-rest': [
    {
      name: 'a bearer token passes header validation',
      command: WITH_TOKEN,
      env: { API_TOKEN: 'aB1-._~+/==' },
      check(run) {
        expectSuccess(run)
        expect(run.code).not.toContain('SkipHeaderValidation')
        expect(run.requests[0]?.headers.authorization).toBe('Bearer aB1-._~+/==')
      },
    },
    {
      name: '-Form sends files without a known media type',
      command: 'curl %http%/ -F audio=@song.wav',
      files: { 'song.wav': 'la la' },
      check(run) {
        expectSuccess(run)
        expect(run.code).not.toContain('New-Part')
        expect(run.requests[0]?.body).toMatch(/filename=song.wav.*octet-stream\r\n\r\nla la\r\n/s)
      },
    },
  ],
}

const picked = process.env.WIRE_TARGETS?.split(',')
const ids = Object.keys(scenariosByTarget).filter((id) => picked?.includes(id) ?? true)

for (const target of await targetsNamed(ids)) {
  const runner = await runnerFor(target.id)
  const scenarios = scenariosByTarget[target.id] ?? []
  describe.skipIf(lacks(runner.runtime, openssl))(target.id, () => {
    let stage: Stage
    beforeAll(async () => {
      stage = new Stage()
      await stage.open(target, runner, scenarios)
    })
    afterAll(() => stage.close())
    for (const scenario of scenarios) {
      test(scenario.name, async () => scenario.check(await stage.run(scenario)))
    }
  })
}
