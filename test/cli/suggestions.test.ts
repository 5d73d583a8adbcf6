import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { defineRuntime, lacks } from '../support/runtimes.js'
import { block, cleanPage, project, URL_OF_PETS } from './project.js'

const git = defineRuntime('git', 'git', '--version')
const byId = (quote) => block(`curl ${quote}${URL_OF_PETS}/$PET_ID${quote}`)
const withMethod = (method) => block(`curl -X ${method} ${URL_OF_PETS}`)
const mixed = `${withMethod('put')}\n${byId("'")}`

describe('a suggestion', () => {
  test('is left by --fix, and applied by --fix --unsafe', async () => {
    const { cli, read } = project({ 'a.md': mixed })
    expect((await cli('check --fix')).code).toBe(1)
    expect(read('a.md')).toBe(`${withMethod('PUT')}\n${byId("'")}`)
    expect((await cli('check --fix --unsafe')).code).toBe(0)
    expect(read('a.md')).toBe(`${withMethod('PUT')}\n${byId('"')}`)
  })

  test('is counted apart from what --fix repairs', async () => {
    const { cli, findings } = project({ 'a.md': mixed })
    const [safe, suggested] = await findings()
    expect(safe.fixable).toBe(true)
    expect(safe).not.toHaveProperty('suggestion')
    expect(suggested).toMatchObject({ fixable: false, suggestion: true })
    expect((await cli('check')).stdout).toContain(
      '1 can be fixed with --fix. --fix --unsafe would apply 1 suggestion.',
    )
  })

  test.each(['--unsafe', '--diff --update-baseline'])('%s is wrong usage', async (flags) => {
    expect((await project({ 'a.md': mixed }).cli(`check ${flags}`)).code).toBe(2)
  })
})

describe('the rest of the page', () => {
  async function fixedBeside(other) {
    const { cli, read } = project({ 'a.md': `${byId("'")}\n${other}` })
    await cli('check --fix')
    return read('a.md').split('\n\n')[0]
  }

  test.each([
    block('export PET_ID=7', 'bash'),
    block('export PET_ID=7', ''),
    block('$ PET_ID=$(jq -r .id pet.json)', 'console'),
    block('echo "Look after $PET_ID"', 'sh'),
    block(`curl ${URL_OF_PETS} --json @- <<EOF\n{"a": "it's $PET_ID"}\nEOF`),
    block(`curl ${URL_OF_PETS} -H 'Authorization: Bearer $PET_ID'`),
  ])('%j shows that a name is a shell variable', async (other) => {
    expect(await fixedBeside(other)).toBe(byId('"').trimEnd())
  })

  test.each([
    block("echo '$PET_ID' \\$PET_ID # $PET_ID", 'bash'),
    block(`echo "$(grep '$PET_ID' pets.txt)"`, 'bash'),
    block("cat > app.conf <<'EOF'\nPET_ID=$PET_ID\nEOF", 'bash'),
    block('id: "$PET_ID"', 'yaml'),
    block('export PET_IDS=7', 'bash'),
  ])('%j does not', async (other) => {
    expect(await fixedBeside(other)).toBe(byId("'").trimEnd())
  })

  test('makes a shell variable even of a name that servers use', async () => {
    const request = block(`curl ${URL_OF_PETS} --json '{"ip": "$REMOTE_ADDR"}'`)
    const { findings } = project({
      'a.md': request,
      'b.md': `${block('export REMOTE_ADDR=10.0.0.1', 'sh')}\n${request}`,
    })
    expect(await findings()).toMatchObject([{ file: 'b.md', fixable: true }])
  })

  test.each([
    ['jq-quotes', 'Bearer', 'AUTH=$(jq .token login.json)'],
    ['base64-newline', 'Basic', 'export AUTH="$(echo "$ID:$SECRET" | base64)"'],
  ])('gives %s the value of a variable', async (rule, scheme, assignment) => {
    const request = block(`curl ${URL_OF_PETS} -H "Authorization: ${scheme} $AUTH"`)
    const { findings } = project({
      'a.md': `${block(assignment, 'sh')}\n${request}`,
      'b.md': `${block(`${assignment}\nAUTH=$(tidy "$AUTH")`, 'sh')}\n${request}`,
    })
    expect(await findings()).toMatchObject([{ file: 'a.md', line: 6, rule, fixable: false }])
  })
})

describe('--diff', () => {
  test('prints the change, reports on standard error, and writes nothing', async () => {
    const { cli, read } = project({ 'a.md': mixed, 'clean.md': cleanPage })
    const { code, stdout, stderr } = await cli('check --diff --fix')
    expect(stdout.split('\n')).toEqual([
      '--- a/a.md',
      '+++ b/a.md',
      '@@ -1,5 +1,5 @@',
      ' ```curl',
      `-curl -X put ${URL_OF_PETS}`,
      `+curl -X PUT ${URL_OF_PETS}`,
      ' ```',
      ' ',
      ' ```curl',
      '',
    ])
    expect(stderr).toContain('2 warnings')
    expect([code, read('a.md')]).toEqual([1, mixed])
  })

  test('leaves the baseline alone', async () => {
    const { cli, read } = project({ 'a.md': mixed })
    await cli('check --update-baseline')
    const recorded = read('remark-curl.baseline.json')
    const { code, stdout } = await cli('check --diff')
    expect(stdout).toContain('+curl -X PUT')
    expect([code, read('remark-curl.baseline.json')]).toEqual([0, recorded])
  })

  test.skipIf(lacks(git)).each(['', '--unsafe', '--normalize'])(
    'is what --fix %s does, as git applies it',
    async (flag) => {
      const grows = block(`curl ${URL_OF_PETS} \\\n  # a note\n  -d '{"a": 1,}'`)
      const shrinks = block(`curl ${URL_OF_PETS} \\\n\n\n  -d a=1`)
      const page = `${grows}${'\ntext\n'.repeat(9)}${shrinks}\n${mixed}`
      const files = { 'a b.md': page.trimEnd(), 'docs/crlf.md': page.replaceAll('\n', '\r\n') }
      const [patched, fixed] = [project(files), project(files)]
      const { stdout } = await patched.cli(`check --diff ${flag}`)
      execFileSync('git', ['apply', '--whitespace=nowarn'], {
        cwd: patched.path('.'),
        input: stdout,
      })
      await fixed.cli(`check --fix ${flag}`)
      for (const [name, text] of Object.entries(files)) {
        expect(patched.read(name)).toBe(fixed.read(name))
        expect(patched.read(name)).not.toBe(text)
      }
    },
  )

  test('prints no secret, and nothing that a terminal or a CI runner acts on', async () => {
    const secret = 'q7Zp2Lx9Vb4Nc8Rt1Ws6Yh3K'
    const request = block(`curl -X put ${URL_OF_PETS} -H 'X-Api-Key: ${secret}'`)
    const { stdout } = await project({ 'a.md': `::error::\x1b[2J\n${request}` }).cli('check --diff')
    expect(stdout).toContain('+curl -X PUT')
    for (const text of [secret, '\x1b', '::error']) expect(stdout).not.toContain(text)
  })
})
