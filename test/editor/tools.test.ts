// The packed lint rule in the real remark-cli, and in a language server over stdio.
import { spawn, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import { projectWithPackage } from '../sites/pack.js'

const fence = (code: string): string => `\`\`\`curl\n${code}\n\`\`\`\n`
const recorded = `${fence('curl https://api.example.com/old --hedaer "A: b"')}\n`
const switchedOff = `${fence('curl -k https://api.example.com/pets')}\n`
const page = recorded + switchedOff + fence('curl https://api.example.com/pets?a=1&b=2')

// remark-language-server is this call and no more.
const SERVER = `import { createUnifiedLanguageServer } from 'unified-language-server'
createUnifiedLanguageServer({
  configurationSection: 'remark',
  packageField: 'remarkConfig',
  pluginPrefix: 'remark',
  processorName: 'remark',
  processorSpecifier: 'remark',
  rcName: '.remarkrc',
})`

const scratch = mkdtempSync(join(tmpdir(), 'remark-curl-editor-'))
let project: string

const write = (name: string, text: string): void => writeFileSync(join(project, name), text)

function run(script: string, ...args: string[]): { status: number | null; output: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd: project,
    encoding: 'utf8',
  })
  return { status, output: stdout + stderr }
}

function record(text: string): void {
  write('docs/pets.md', text)
  const cli = run('node_modules/remark-curl/dist/cli.js', 'check', 'docs', '--update-baseline')
  expect(cli.status, cli.output).toBe(0)
}

beforeAll(() => {
  project = projectWithPackage(scratch)
  mkdirSync(join(project, 'docs'))
  const manual = readFileSync('example-site/src/content/docs/guides/editor.md', 'utf8')
  write('.remarkrc.json', /title="\.remarkrc\.json"\n([^`]*)/.exec(manual)?.[1] ?? '')
  write('remark-curl.config.json', '{ "rules": { "insecure-tls": "off" } }')
  write('server.js', SERVER)
})
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

test('remark-cli reports only what is new, and leaves the text alone', () => {
  const remark = (...args: string[]) =>
    run(resolve('node_modules/remark-cli/cli.js'), '--no-color', '--frail', ...args)
  record(recorded)
  write('docs/pets.md', recorded + switchedOff)
  expect(remark('docs/pets.md', '--quiet')).toEqual({
    status: 0,
    output: `${(recorded + switchedOff).trimEnd()}\n`,
  })

  write('docs/pets.md', page)
  const { status, output } = remark('docs')
  expect(status).toBe(1)
  expect(output).toMatch(/^10:\d+-10:\d+ +error .* unquoted-url +remark-curl$/m)
  expect(output).toContain('1 error')
})

test('the language server gives squiggles and quick fixes, and follows the baseline', async () => {
  record(recorded)
  // Editors start a server in a folder of their choice.
  const server = spawn(process.execPath, [join(project, 'server.js'), '--stdio'], { cwd: tmpdir() })
  const connection = createMessageConnection(server.stdout, server.stdin)
  onTestFinished(() => {
    connection.dispose()
    server.kill()
  })
  connection.listen()
  const rootUri = pathToFileURL(project).href
  await connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {} })

  const uri = `${rootUri}/docs/pets.md`
  let version = 0
  const diagnose = (text: string): Promise<Record<string, never>[]> =>
    new Promise((done) => {
      connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) =>
        done(diagnostics),
      )
      const textDocument = { uri, languageId: 'markdown', version: ++version, text }
      const method = version === 1 ? 'textDocument/didOpen' : 'textDocument/didChange'
      connection.sendNotification(method, { textDocument, contentChanges: [{ text }] })
    })

  const diagnostics = await diagnose(page)
  expect(diagnostics).toMatchObject([
    { code: 'unquoted-url', source: 'remark-curl', severity: 1, range: { start: { line: 9 } } },
  ])
  const [{ range, codeDescription }] = diagnostics
  expect(existsSync(new URL(codeDescription.href))).toBe(true)

  const [action] = await connection.sendRequest('textDocument/codeAction', {
    textDocument: { uri },
    range,
    context: { diagnostics },
  })
  const [edit] = action.edit.changes[uri]
  const offsetOf = ({ line, character }): number =>
    page.split('\n', line).join('\n').length + 1 + character
  const fixed =
    page.slice(0, offsetOf(edit.range.start)) + edit.newText + page.slice(offsetOf(edit.range.end))
  expect(fixed).toContain("curl 'https://api.example.com/pets?a=1&b=2'\n")
  expect(await diagnose(fixed)).toEqual([])

  record(switchedOff)
  expect(await diagnose(fixed)).toMatchObject([{ code: 'unknown-option' }])
})
