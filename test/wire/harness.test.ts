import { beforeAll, describe, expect, test } from 'vitest'
import type { RequestCase } from '../support/cases.js'
import { lacks } from '../support/runtimes.js'
import { check, type TabResult } from './harness.js'
import { basicRunners } from './registered.js'
import { curlRunner } from './runners/curl.js'

/** A name, a command, a hand-written tab with ORIGIN in it, and the parts that must differ. */
type Trial = [name: string, source: string, program: string, parts: string[]]

const runners = await basicRunners()

function trials(target: string, list: Trial[]): void {
  const runner = runners.find((it) => it.target === target)
  if (!runner) throw new Error(`No runner for ${target}.`)
  describe.skipIf(lacks(curlRunner.runtime, runner.runtime))(`hand-written ${target}`, () => {
    let tabs: TabResult[]
    beforeAll(async () => {
      const rows: RequestCase[] = list.map(([id, source], i) => ({ id, source: `${source} #${i}` }))
      const convert = (source: string) => {
        const [origin = ''] = /http:\/\/127\.0\.0\.1:\d+/.exec(source) ?? []
        const program = list[Number(source.split('#').at(-1))]?.[2]
        return { code: program?.replaceAll('ORIGIN', origin), diagnostics: [] }
      }
      tabs = (await check(rows, { convert, runners: [runner], styles: ['concise'] })).tabs
    })
    test.each(list)('%s', (name, _source, _program, parts) => {
      const tab = tabs.find(({ id }) => id === name)
      expect(tab?.differences.map(({ part }) => part)).toEqual(parts)
      expect(tab?.verdict).toBe(parts.length > 0 ? 'differs' : 'same')
    })
  })
}

const url = 'https://api.example.com'

/** Two curl commands, given by what follows the origin. */
function pair(name: string, source: string, tab: string, ...parts: string[]): Trial {
  return [name, `curl ${url}/${source}`, `curl ORIGIN/${tab}`, parts]
}

const formType = 'Content-Type: application/x-www-form-urlencoded'
const text = '-H "Content-Type: text/plain"'

trials('curl', [
  pair('another method', ' -X LIST', '', 'method'),
  pair('an escaped letter', 'a%41', 'aA'),
  pair('an escaped slash', 'a%2Fb', 'a/b', 'path'),
  pair('a plus in the path', 'a+b', 'a%20b', 'path'),
  pair('a plus in the query', '?a=b+c', '?a=b%20c'),
  pair('a key without a value', '?a', '?a=', 'query'),
  pair('query order', '"?a=1&b=2"', '"?b=2&a=1"', 'query'),
  pair('bytes that are not UTF-8', ' -d a=%F6', ' -d a=%F7', 'form body'),
  pair('an escaped ampersand', ' -d a=1%26b=2', ' -d a=1 -d b=2', 'form body'),
  pair('a charset on a form', ' -d a=1', ` -d a=1 -H '${formType};charset=UTF-8'`),
  pair('another type', ' -d a=1', ` -d a=1 ${text}`, 'header content-type'),
  pair('a type without a body', ` ${text}`, ''),
  pair('a lost header', ' -H "A: 1"', '', 'header a'),
  pair('a lost empty header', ' -H "A;"', '', 'header a'),
  pair('an added header', '', ' -H "A: 1"', 'header a'),
  pair('an Accept that is no default', '', ' -H "Accept: text/csv"', 'header accept'),
  pair('a lost agent', ' -A docs', '', 'header user-agent'),
  pair('an implied header', ' -u a:b', ' -u a:c', 'header authorization'),
  pair('joined headers', ' -H "A: 1" -H "A: 2"', ' -H "A: 1, 2"'),
  pair('the last of two headers', ' -H "A: 1" -H "A: 2"', ' -H "A: 2"', 'header a'),
  pair('a variable as text', ' -H "A: $A"', " -H 'A: $A'", 'header a'),
  pair('JSON respelled', ` --json '{"a":1.0,"b":"é"}'`, ` --json '{"b": "\\u00e9", "a": 1}'`),
  pair('a rounded integer', ' --json 9007199254740993', ' --json 9007199254740992', 'JSON body'),
  pair('a number as a string', ' --json 1', ` --json '"1"'`, 'JSON body'),
  pair('the same parts', ' -F a=1 -F b=@b.png', ' -F a=1 -F "b=@b.png;type=image/png"'),
  pair('a lost part', ' -F a=1 -F b=1', ' -F a=1', 'parts'),
  pair('part order', ' -F a=1 -F b=1', ' -F b=1 -F a=1', 'part 1 name', 'part 2 name'),
  pair('a filename', ' -F a=@b.png', ' -F "a=@b.png;filename=c.png"', 'part 1 filename'),
  pair('a media type', ' -F a=@b.png', ' -F "a=@b.png;type=image/gif"', 'part 1 media type'),
  pair('the bytes of a part', ' -F a=1', ' -F a=2', 'part 1 bytes'),
  pair('stripped line ends', ` ${text} --data-binary @a.txt`, ` ${text} -d @a.txt`, 'body'),
  pair('a chunked body after 100 Continue', 'a -T a.png', 'a -T - < a.png'),
  pair(
    'too short a length',
    ' -d a=12',
    ' -d a=12 -H "Content-Length: 3"',
    'stray bytes',
    'form body',
  ),
  pair('a second request', '', ' ORIGIN/', 'request count'),
  pair('a wrong second request', `a ${url}/b`, 'a ORIGIN/c', 'request 2 path'),
  pair('a response that is not printed', '', ' -o /dev/null', 'output'),
  pair('a head that is not printed', ' -i', '', 'output'),
  pair('a response that is not saved', ' -o a.json', '', 'file a.json'),
  pair(
    'a response that stays compressed',
    ' --compressed',
    ' -H "Accept-Encoding: deflate, gzip"',
    'output',
  ),
  pair('a failure', '', '; exit 3', 'exit code'),
])

const upload = `curl ${url}/a -H "X-Key: $KEY" -H 'Content-Type: image/png' --data-binary @a.png`
const get = `curl ${url}/a`
const save = `${get} -o a.json`

const uploadOptions = "headers: { 'X-Key': process.env.KEY, 'Content-Type': 'image/png' }"
const fetchGet = "const response = await fetch('ORIGIN/a')\nconsole.log(await response.text())"

trials('fetch', [
  [
    'a file and a variable',
    upload,
    `import { readFileSync } from 'node:fs'
     const options = { method: 'POST', ${uploadOptions}, body: readFileSync('a.png') }
     console.log(await (await fetch('ORIGIN/a', options)).json())`,
    [],
  ],
  ['a syntax error', get, 'const = 1', ['exit code']],
  [
    'a late exit code',
    get,
    `${fetchGet}\nsetTimeout(() => { process.exitCode = 1 })`,
    ['exit code'],
  ],
  ['no state from earlier programs', get, `if (process.env.KEY) throw 1\n${fetchGet}`, []],
  ['an early exit', get, `${fetchGet}\nprocess.exit(0)`, []],
  ['an await that never settles', get, `${fetchGet}\nawait new Promise(() => {})`, ['exit code']],
  ['no await', get, "fetch('ORIGIN/a').then((it) => it.text()).then(console.log)", []],
  ['undici', get, `import { fetch } from 'undici'\n${fetchGet}`, []],
  ['a filtered response', `${get} | grep nothing`, "await fetch('ORIGIN/a')", ['output']],
])

const axiosGet = "import axios from 'axios'\nconsole.log((await axios.get('ORIGIN/a')).data)"

trials('axios', [
  ['its own defaults', get, axiosGet, []],
  ['a default in place of a typed header', `${get} -H 'Accept: */*'`, axiosGet, ['header accept']],
])

const pythonGet = 'import requests\nresponse = requests.get("ORIGIN/a")\n'

trials('python', [
  [
    'a file and a variable',
    upload,
    `import os, requests
headers = {"X-Key": os.environ["KEY"], "Content-Type": "image/png"}
print(requests.post("ORIGIN/a", headers=headers, data=open("a.png", "rb")).text)`,
    [],
  ],
  ['a file left open', save, `${pythonGet}f = open("a.json", "wb")\nf.write(response.content)`, []],
  ['an empty file', save, `${pythonGet}open("a.json", "wb")`, ['file a.json']],
  ['a missing import', get, 'print(requests.get("ORIGIN/a").text)', ['exit code']],
  ['an exit with a message', get, `${pythonGet}raise SystemExit("no")`, ['exit code']],
])

const goGet = (declarations: string, statement = ''): string => `package main

import ("io"; "net/http"; "os")

${declarations}

func main() {
	${statement}
	response, _ := http.Get(address)
	io.Copy(os.Stdout, response.Body)
}
`
const address = 'const address = "ORIGIN/a"'

trials('go', [
  ['a constant', get, goGet(address), []],
  ['a syntax error', get, goGet(address, 'if {'), ['exit code']],
  ['an unused variable', get, goGet(address, 'unused := 1'), ['exit code']],
  ["another program's constant", get, goGet(''), ['exit code']],
  ['a package variable', get, goGet('var address = "ORIGIN/a"'), []],
  ['a group of constants', get, goGet('const (\n\taddress = "ORIGIN/b"\n)'), ['path']],
])
