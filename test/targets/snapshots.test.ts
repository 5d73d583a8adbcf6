// What each target writes, for a reviewer to read. That it is right is for test/wire to show.
// To regenerate: npx vitest run test/targets/snapshots --update
import { expect, test } from 'vitest'
import { convert } from '../../src/core.js'
import { defaultTargets, targets } from '../../src/targets/index.js'
import type { Target } from '../../src/targets/target.js'
import { requestCases } from '../support/cases.js'

const URL = 'https://api.example.com/pets'

/** The request cases say little about how a request travels, and what becomes of the response. */
const TRANSFERS = {
  'time-limits': `curl --max-time 2.5 --connect-timeout 1 ${URL}`,
  'redirect-limit': `curl -L --max-redirs 3 -H "Authorization: Bearer $TOKEN" ${URL}`,
  'own-certificates': `curl --cacert ca.pem --cert client.pem --key client.key ${URL}`,
  proxy: `curl -x proxy.example.com:3128 -U "ann:$PROXY_PASSWORD" ${URL}`,
  'unix-socket': 'curl --unix-socket /run/api.sock http://localhost/pets',
  retry: `curl --retry 3 --retry-connrefused --retry-max-time 60 -d name=Rex ${URL}`,
  digest: `curl --digest -u ann:secret ${URL}`,
  cookies: `curl -b jar.txt -c jar.txt ${URL}`,
  stream: `curl -N --fail ${URL}/events`,
  'save-with-headers': `curl -i --compressed --create-dirs -o out/pets.json ${URL}`,
}

const cases = [
  ...requestCases(),
  ...Object.entries(TRANSFERS).map(([id, source]) => ({ id, source })),
]

/** The other targets show only these. The wire suites run what they write for the rest. */
const SAMPLE = [
  'repeated-form-key',
  'get-flag-ignored',
  'multipart-part-options',
  'binary-file-as-data',
  'json-variable-in-string',
  'basic-auth-variables',
  'prompt-and-jq',
  'download',
  'time-limits',
  'stream',
]

function fence(info: string, code: string): string {
  const marks = code.includes('```') ? '`````' : '```'
  return `${marks}${info}\n${code}\n${marks}`
}

function section({ id, source }: { id: string; source: string }, target: Target): string {
  const [concise, production] = (['concise', 'production'] as const).map((style) => {
    const { code, diagnostics } = convert(source, { target: target.id, style })
    if (code !== undefined) return fence(target.lang, code)
    const cause = diagnostics.find((it) => it.target || it.severity === 'error')
    return `> ${cause?.message}`
  })
  const styles = concise === production ? [concise] : [concise, 'Production:', production]
  return [`## ${id}`, fence('sh', source), ...styles].join('\n\n')
}

for (const target of targets) {
  test(target.id, async () => {
    const rows = cases.filter(({ id }) => defaultTargets.includes(target.id) || SAMPLE.includes(id))
    const sections = rows.map((row) => section(row, target))
    const page = `# ${target.label}\n\n${sections.join('\n\n')}\n`
    await expect(page).toMatchFileSnapshot(`snapshots/${target.id}.md`)
  })
}
