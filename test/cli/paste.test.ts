import { expect, test } from 'vitest'
import { inspect, lint } from '../../src/core.js'
import { project } from './project.js'

const KEY = 'Zq8vK3mWx7Rt2LpN9bYc4HdF'
const AGENT = 'Mozilla/5.0 (X11; Linux x86_64)'
const PETS = 'https://api.example.com/pets'

const paste = (input, flags = '') => project().cli(`convert --paste ${flags}`, { input })

async function commandOf(input) {
  const { code, stdout, stderr } = await paste(input)
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  const [, command] = /^```curl\n(.*)\n```\n$/s.exec(stdout)
  expect(lint(command).filter(({ severity }) => severity !== 'info')).toEqual([])
  return command
}

// One request, as each browser copies it.
const copies = {
  'Chrome, bash': String.raw`curl '${PETS}?page\[size\]=2' \
  -H 'accept: application/json, text/plain, */*' \
  -H 'accept-language: en-GB,en;q=0.9' \
  -H 'Authorization: Bearer ${KEY}' \
  -H 'Content-Type: application/json' \
  -b '_ga=GA1.1.20.17; theme=dark' \
  -H 'origin: https://app.example.com' \
  -H 'priority: u=1, i' \
  -H 'sec-ch-ua: "Chromium";v="140"' \
  -H 'user-agent: ${AGENT}' \
  --data-raw $'{"name":"Réx\'s $5"}'`,
  'Chrome, cmd': String.raw`curl ^"${PETS}?page^\[size^\]=2^" ^
  -H ^"accept: */*^" ^
  -H ^"Authorization: Bearer ${KEY}^" ^
  -H ^"Content-Type: application/json^" ^
  -b ^"_ga=GA1.1.20.17; theme=dark^" ^
  -H ^"sec-ch-ua: ^\^"Chromium^\^";v=^\^"140^\^"^" ^
  --data-raw ^"^{^\^"name^\^":^\^"R^éx's ^$5^\^"^}^"`.replaceAll('\n', '\r\n'),
  'Chrome, PowerShell': `$session = New-Object Microsoft.PowerShell.Commands.WebRequestSession
$session.UserAgent = "${AGENT}"
$session.Cookies.Add((New-Object System.Net.Cookie("_ga", "GA1.1.20.17", "/", ".example.com")))
$session.Cookies.Add((New-Object System.Net.Cookie("theme", "dark", "/", ".example.com")))
Invoke-WebRequest -UseBasicParsing -Uri "${PETS}?page[size]=2" ~
-Method "POST" ~
-WebSession $session ~
-Headers @{
"authority"="api.example.com"
  "method"="POST"
  "path"="/pets?page[size]=2"
  "scheme"="https"
  "Authorization"="Bearer ${KEY}"
  "sec-ch-ua"="~"Chromium~";v=~"140~""
} ~
-ContentType "application/json" ~
-Body ([System.Text.Encoding]::UTF8.GetBytes("{~"name~":~"R$([char]233)x's ~$5~"}"))`.replaceAll(
    '~',
    '`',
  ),
  'Firefox, POSIX': String.raw`curl '${PETS}?page[size]=2' --globoff --compressed -X POST -H 'User-Agent: ${AGENT}' -H 'Accept: */*' -H 'Accept-Encoding: gzip, deflate, br, zstd' -H 'Authorization: Bearer ${KEY}' -H 'Content-Type: application/json' -H 'Connection: keep-alive' -H 'Cookie: _ga=GA1.1.20.17; theme=dark' -H 'Sec-Fetch-Mode: cors' -H 'TE: trailers' --data-raw $'{"name":"R\u00e9x\'s $5"}'`,
  'Firefox, Windows': String.raw`curl.exe ^"${PETS}?page^[size^]=2^" ^
  --globoff ^
  -X POST ^
  -H ^"Authorization: Bearer ${KEY}^" ^
  -H ^"Content-Type: application/json^" ^
  -H ^"Cookie: theme=dark^" ^
  -H ^"Pragma: no-cache^" ^
  --data-raw ^"^{^\^"name^\^":^\^"R^éx's ^$5^\^"^}^"`,
  Safari: String.raw`curl '${PETS}?page\[size\]=2' \
-X 'POST' \
-H 'Authorization: Bearer ${KEY}' \
-H 'Content-Type: application/json' \
-H 'Host: api.example.com' \
-H 'Content-Length: 21' \
-H 'Referer: https://app.example.com/' \
-H 'Cookie: theme=dark; _gid=GA1.2.3.4' \
--data-binary $'{"name":"Réx\'s $5"}'`,
}

const asPython = async (input) => (await paste(input, '--target python')).stdout

test.each(Object.keys(copies))('%s', async (name) => {
  const command = await commandOf(copies[name])
  const [{ method, headers }] = inspect(command).requests
  expect(method).toBe('POST')
  const names = headers.map(({ name }) => name.toLowerCase()).filter((name) => name !== 'cookie')
  expect(names.sort()).toEqual(['authorization', 'content-type'])
  expect(command).toContain('"Authorization: Bearer $TOKEN"')
  expect(command).toMatch(/[ ']theme=dark\b(?!;)/)
  expect(command).not.toMatch(/_ga|_gid|compressed/)
  expect(await asPython(copies[name])).toContain(`"name": "Réx's $5"`)
})

test.each([
  [`-H 'X-Api-Key: ${KEY}'`, 'X-Api-Key: $API_KEY'],
  [`-H 'Authorization: Basic ${btoa(`ann:${KEY}`)}'`, '$API_USER:$API_PASSWORD'],
  [`-H 'x-csrf-token: ${KEY}' -b 'csrftoken=${KEY}; lang=en'`, 'csrftoken=$CSRF_TOKEN; lang=en'],
  [`-b '__Host-visitor=${KEY}'`, '__Host-visitor=$VISITOR'],
  [`-d 'user%5Bpwd%5D=${KEY}&a=1'`, 'user%5Bpwd%5D=$USER_PWD&a=1'],
  [`-d 'pwd=${KEY}'`, 'pwd=$API_PWD'],
  [`--json '{"a":{"password":"${KEY}"},"password":"other"}'`, '$PASSWORD_2'],
  [`-H 'X-Note: see ghp_${KEY}${KEY}'`, 'X-Note: see $TOKEN'],
  [`'${PETS}?access_token=${KEY}&page_token=abc'`, 'access_token=$ACCESS_TOKEN&page_token=abc'],
  ['-H "Authorization: Bearer $MINE"', 'Bearer $MINE'],
])('the secret in %s becomes a variable', async (words, expected) => {
  const command = await commandOf(`curl ${words.startsWith('-') ? PETS : ''} ${words}`)
  expect(command).toContain(expected)
  expect(command).not.toContain(KEY)
})

test('what the API may need stays', async () => {
  const kept = ['Accept: text/csv', 'If-None-Match: *', 'Host: b.example', 'User-Agent: sdk/1']
  const headers = kept.map((header) => `-H '${header}'`).join(' ')
  const command = await commandOf(`curl ${PETS} -X PUT ${headers} -d a=1 | jq .`)
  for (const part of [...kept, 'PUT', '| jq .']) expect(command).toContain(part)
})

test('a raw multipart body becomes form options', async () => {
  const body = String.raw`--B\r\nContent-Disposition: form-data; name="note"\r\n\r\n@home\r\n--B\r\nContent-Disposition: form-data; name="photo"; filename="rex.png"\r\nContent-Type: image/png\r\n\r\n\r\n--B--\r\n`
  const command = await commandOf(
    `curl '${PETS}' -H 'content-type: multipart/form-data; boundary=B' --data-raw $'${body}'`,
  )
  expect(command).toMatch(
    /--form-string '?note=@home'? \\\n +--form 'photo=@rex.png;type=image\/png'$/,
  )
  expect(command).not.toContain('boundary')
})

test('"Copy all" gives one block', async () => {
  const command = await commandOf(`curl '${PETS}/1' -H 'dnt: 1' ;\ncurl '${PETS}/2' -H 'dnt: 1'`)
  expect(inspect(command).requests.map(({ headers }) => headers)).toEqual([[], []])
})

test.each([
  `fetch("${PETS}", { headers: { authorization: "Bearer ${KEY}" } })`,
  `Invoke-WebRequest -Uri "${PETS}" -OutFile "a.json"`,
  `curl '${PETS}' -H 'Authorization: Bearer ${KEY}`.replace('curl', 'curl --heder'),
])('%s gives an error, no fence and no secret', async (input) => {
  const { code, stdout, stderr } = await paste(input)
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' })
  expect(stderr).toContain('error:')
  expect(stderr).not.toContain(KEY)
})
