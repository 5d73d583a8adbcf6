// The curl tab runs real jq, so that it passes shows that each expectation is what jq gives.
import { expect } from 'vitest'
import {
  answer,
  complain,
  type Exchange,
  expectFailure,
  expectSuccess,
  paths,
  type Run,
  type Scenario,
} from '../scenario.js'

const AWKWARD = 'Zoë 😀 "a" \\ $b #{c} %2F+/= <&>'

const DOCUMENT = JSON.stringify({
  token: 'abc.123',
  id: 42,
  born: '2024-05-01T10:00:00.000+02:00',
  price: 1.5,
  isNew: true,
  owner: null,
  note: 'Zoë & "Rex" / 100%\n\n',
  // In alphabetical order, as a language whose maps keep no order sorts the members.
  pet: { home: {}, link: 'a/b', name: 'Zoë', tags: ['old', 7], toys: [] },
  'odd key': { 'x-y': 'odd' },
  session: { expiresIn: 60, accessToken: AWKWARD, 'odd key_url': 'a/b' },
  links: [7, { rank: 1, url: 'c/d' }],
  has_token: true,
  rows: [[0, { id: 'r' }]],
  items: [{ id: 'a1' }, { id: 2 }, {}],
})

const PET = JSON.stringify(JSON.parse(DOCUMENT).pet, null, 2)
const BODIES = { '/json': DOCUMENT, '/list': '[{"id":7},"b"]', '/text': ' Zoë 1\n\n' }

function respond(exchange: Exchange): void {
  const body = BODIES[exchange.url]
  if (!body) answer(exchange)
  else exchange.response.setHeader('content-type', 'application/json').end(body)
}

const lastForm = ({ requests }: Run) =>
  Object.fromEntries(new URLSearchParams(requests.at(-1)?.body))

/** Each filter's output is kept in a variable, and a last request sends them all. */
function keeps(name: string, outputs: Record<string, string>, path = '/json'): Scenario {
  const filters = Object.keys(outputs)
  const kept = filters.map((it, index) => `V${index}=$(curl -s %http%${path}${it && ` | ${it}`})`)
  const fields = filters.map((_, index) => `--data-urlencode "${index}=$V${index}"`)
  return {
    name,
    command: [...kept, `curl %http%/next ${fields.join(' ')}`].join('\n'),
    respond,
    check(run) {
      expectSuccess(run)
      expect(Object.values(lastForm(run))).toEqual(Object.values(outputs))
      expect(paths(run)).toEqual([...filters.map(() => path), '/next'])
    },
  }
}

/** A tab that reads no JSON prints the whole response. chains.test.ts says which must read it. */
function prints(filter: string, output: string): Scenario {
  return {
    name: `| ${filter}`,
    command: `curl -s %http%/json | ${filter}`,
    respond,
    check({ exitCode, stdout, stderr }) {
      expect(exitCode, stderr).toBe(0)
      if (stdout.includes('isNew')) expect(stdout).toContain('abc.123')
      else expect(stdout).toBe(`${output}\n`)
    },
  }
}

const captures: Scenario[] = [
  {
    name: 'a token from one response goes into the next request',
    command: `# Log in
TOKEN=$(curl -s %http%/json --json '{"user": "ann"}' | jq -r .token)
curl %http%/pets -H "Authorization: Bearer $TOKEN"`,
    respond,
    check(run) {
      expectSuccess(run)
      expect(run.stdout).not.toContain('abc.123')
      const [login, next] = run.requests
      expect(JSON.parse(login?.body ?? '')).toEqual({ user: 'ann' })
      expect(next?.headers.authorization).toBe('Bearer abc.123')
      expect(paths(run)).toEqual(['/json', '/pets'])
    },
  },
  {
    name: 'a number is text in a header, a path and a JSON string',
    command: `ID=$(curl -s %http%/json | jq -r .id)
curl "%http%/pets/$ID" -H "X-Id: $ID" --json "{\\"id\\": \\"$ID\\"}"`,
    respond,
    check(run) {
      expectSuccess(run)
      const { url, headers, body = '' } = run.requests[1] ?? {}
      expect([url, headers?.['x-id'], JSON.parse(body)]).toEqual(['/pets/42', '42', { id: '42' }])
    },
  },
  keeps('-r gives a string as it is, and the rest as JSON', {
    'jq -r .note': 'Zoë & "Rex" / 100%',
    'jq -r .born': '2024-05-01T10:00:00.000+02:00',
    'jq -r .price': '1.5',
    'jq -r .isNew': 'true',
    'jq -r .owner': 'null',
    'jq -r .missing': 'null',
    'jq --raw-output .pet': PET,
  }),
  keeps('a name that tells of a string', {
    'jq -r .session.accessToken': AWKWARD,
    'jq -r \'.session."odd key_url"\'': 'a/b',
    "jq -r '.links[1].url'": 'c/d',
    'jq -r .has_token': 'true',
    'jq .token': '"abc.123"',
  }),
  keeps('without -r a string keeps its quotes', {
    'jq .pet.name': '"Zoë"',
    'jq .missing': 'null',
  }),
  keeps('indexes and quoted names', {
    "jq -r '.items[1].id'": '2',
    "jq '.pet | .tags[0]' -r": 'old',
    'jq -r \'.["odd key"]."x-y"\'': 'odd',
  }),
  keeps('an array at the top', { "jq -r '.[0].id'": '7', "jq -r '.[1]'": 'b' }, '/list'),
  keeps('without jq, the text loses its last line breaks', { '': ' Zoë 1' }, '/text'),
  keeps('base64 takes in the line break of jq', { 'jq -r .token | base64': btoa('abc.123\n') }),
  {
    name: 'substitutions run from the inside out, and from left to right',
    declinedBy: ['java'],
    command: `curl %http%/next -d "a=$(curl -s %http%/json -H "X-Id: $(curl -s %http%/list | jq '.[0].id')" | jq -r .token)" -H "X-Id: $(curl -s %http%/last)"`,
    respond,
    check(run) {
      expectSuccess(run)
      expect(paths(run)).toEqual(['/list', '/json', '/last', '/next'])
      expect(run.requests[1]?.headers['x-id']).toBe('7')
      expect(lastForm(run)).toEqual({ a: 'abc.123' })
    },
  },
  {
    ...keeps('production style keeps a value', { 'jq -r .token': 'abc.123', 'jq -r .id': '42' }),
    options: { style: 'production' },
  },
  {
    name: 'production style stops when the first request fails',
    command: 'TOKEN=$(curl -s %http%/a | jq -r .token)\ncurl %http%/b -H "X-Token: $TOKEN"',
    options: { style: 'production' },
    respond: (exchange) => (exchange.count === 1 ? complain(exchange, 401) : answer(exchange)),
    check(run) {
      expectFailure(run)
      expect(paths(run)).toEqual(['/a'])
    },
  },
]

export const chains: Scenario[] = [
  ...captures.map((scenario) => ({
    ...scenario,
    declinedBy: ['powershell', 'cmd', ...(scenario.declinedBy ?? [])],
  })),
  prints('jq -r .token', 'abc.123'),
  prints('jq -r .pet.name', 'Zoë'),
  prints('jq .pet', PET),
  prints("jq -r '.rows[][1].id'", 'r'),
  prints("jq '.items[].id'", '"a1"\n2\nnull'),
  prints("jq -r '.pet.tags[]'", 'old\n7'),
]
