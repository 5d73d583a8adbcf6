import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { commands } from '../../src/cli/commands/index.js'
import { convert } from '../../src/core.js'
import { documentedRules as rules } from '../../src/rules/texts.js'
import { targets } from '../../src/targets/index.js'
import { project, URL_OF_PETS } from './project.js'

const cli = (args, options = {}) => project().cli(args, options)
const repositoryFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')

describe('convert', () => {
  const command = `curl -X PUT ${URL_OF_PETS} -H 'A: b c'`
  const words = ['-X', 'PUT', URL_OF_PETS, '-H', 'A: b c']

  test.each([
    ['one argument', [command], undefined],
    ['arguments after --', ['--', ...words], undefined],
    ['arguments after -- curl', ['--', 'curl', ...words], undefined],
    ['-', ['-'], `\uFEFF${command}\r\n`],
    ['a pipe', [], command],
  ])('reads %s', async (_, args, input) => {
    const { code, stdout, stderr } = await cli(['convert', '--target', 'go', ...args], { input })
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
    expect(stdout.trimEnd()).toBe(convert(command, { target: 'go' }).code.trimEnd())
  })

  test.each([
    ['C#', 'csharp'],
    ['golang', 'go'],
    ['JS', 'fetch'],
    ['Node.js', 'node'],
    ['invoke-restmethod', 'powershell-rest'],
    ['C', 'c'],
  ])('takes %s as the name of %s', async (name, target) => {
    const { stdout } = await cli(['convert', '--targets', name, command])
    expect(stdout.trimEnd()).toBe(convert(command, { target }).code.trimEnd())
  })

  test('takes names in the config file, also as the keys of labels', async () => {
    const config = JSON.stringify({ targets: ['C#', 'golang'], labels: { Go: 'Gopher' } })
    const { stdout } = await project({ 'remark-curl.config.json': config }).cli([
      'convert',
      command,
    ])
    expect(stdout.match(/^## .*/gm)).toEqual(['## C#', '## Gopher'])
  })

  test.each([
    ['--style production', 'python', { style: 'production' }],
    ['--redirects curl', 'fetch', { redirects: 'curl' }],
    [
      '--curl-style short,multi-line',
      'curl',
      { curlStyle: { flags: 'short', layout: 'multi-line' } },
    ],
    ['--curl-style preserve', 'curl', { curlStyle: 'preserve' }],
    ['--infer-content-type', 'python', { inferContentType: true }],
  ])('%s reaches the converter', async (flags, target, options) => {
    const input = `curl -d '{"a":1}' ${URL_OF_PETS}`
    const { stdout } = await cli(`convert -t ${target} ${flags}`, { input })
    expect(stdout.trimEnd()).toBe(convert(input, { target, ...options }).code.trimEnd())
    expect(stdout.trimEnd()).not.toBe(convert(input, { target }).code.trimEnd())
  })

  test('without a target, prints every tab and each warning once', async () => {
    const { code, stdout, stderr } = await cli(['convert', `curl -X put ${URL_OF_PETS}`])
    expect(code).toBe(1)
    expect(stdout).toMatch(/^## curl\n\n```bash\n/)
    expect(stderr.match(/<command>:1:\d+: warning: .*\[suspicious-method\]/g)).toHaveLength(1)
  })

  test('prints no code after an error, whatever --fail-on says', async () => {
    const { code, stdout, stderr } = await cli(['convert', '--fail-on', 'never', "curl 'open"])
    expect([code, stdout]).toEqual([1, ''])
    expect(stderr).toContain('<command>:1:6: error:')
  })
})

test('rules and targets list their registries', async () => {
  for (const [name, registry] of Object.entries({ rules, targets })) {
    const ids = registry.map(({ id }) => id)
    expect((await cli(name)).stdout.match(/^[a-z][\w-]*/gm)).toEqual(ids)
    expect(JSON.parse((await cli(`${name} --format json`)).stdout).map(({ id }) => id)).toEqual(ids)
  }
})

test('rules ID gives the reason and examples', async () => {
  const { why, wrong, right } = rules.find(({ id }) => id === 'unquoted-url')
  const { stdout } = await cli('rules unquoted-url')
  for (const text of [why, wrong[0], right[0]]) expect(stdout).toContain(text.split('\n')[0])
})

test.each([
  ['', 'Usage: remark-curl <command>'],
  ['chekc', 'Did you mean "check"?'],
  ['constructor', 'Unknown command'],
  ['check --fromat json', 'Did you mean --format?'],
  ['check --format', '--format needs a value'],
  ['check --format --fix', '--format needs a value'],
  ['check --fix=no', '--fix takes no value'],
  ['check --format sarf', 'Did you mean "sarif"?'],
  ['check --normalize', 'needs --fix'],
  ['check --rule insecure-tls', 'Write --rule insecure-tls=off'],
  ['check --rule insecure-tsl=off', 'Did you mean "insecure-tls"?'],
  ['check --fail-on eror', 'Did you mean "error"?'],
  ['check --config a --no-config', 'either --config or --no-config'],
  ['check - docs', 'either - or paths'],
  ['expand', 'Name the pages'],
  ['expand - --to mkdoc', 'Did you mean "mkdocs"?'],
  ['convert', 'Give a curl command'],
  ['convert curl -X POST', 'Unknown flag -X'],
  ['convert --target pyhton x', 'Did you mean "python"?'],
  ['convert --curl-style shrt x', 'Did you mean "short"?'],
  ['rules url-globs', 'Did you mean "url-glob"?'],
])('"%s" is wrong usage', async (args, message) => {
  const { code, stdout, stderr } = await cli(args)
  expect([code, stdout]).toEqual([2, ''])
  expect(stderr).toContain(message)
})

test('--version is that of the package', async () => {
  expect((await cli('--version')).stdout).toBe(
    `${JSON.parse(repositoryFile('package.json')).version}\n`,
  )
})

test.each(Object.keys(commands))('the help and the manual name every flag of %s', async (name) => {
  const { command } = await commands[name].load()
  const manual = repositoryFile('example-site/src/content/docs/reference/cli.md')
  const { code, stdout } = await cli(`${name} --help`)
  expect(code).toBe(0)
  expect(manual).toContain(`## ${name}`)
  for (const flag of Object.keys(command.flags)) {
    expect(stdout).toContain(`--${flag} `)
    expect(manual).toMatch(new RegExp(`\`--${flag}[ \`]`))
  }
})
