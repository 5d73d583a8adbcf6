import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { buildCopy } from '../cli/built.js'
import { cleanPage, errorPage, project } from '../cli/project.js'
import { installedPath } from '../support/installed.js'
import { defineRuntime, lacks } from '../support/runtimes.js'

const guide = readFileSync('example-site/src/content/docs/guides/ci.md', 'utf8')
const [, config] = /```yaml title="\.pre-commit-config\.yaml"\n([^`]+)```/.exec(guide) ?? []

function runner(cwd: string, env: NodeJS.ProcessEnv = {}) {
  const identity = { GIT_AUTHOR_NAME: 'A', GIT_COMMITTER_NAME: 'A', EMAIL: 'a@example.com' }
  return (command: string) => {
    const options = { cwd, shell: true, env: { ...process.env, ...identity, ...env } }
    const { status, stdout, stderr } = spawnSync(command, options)
    return { status, output: `${stdout}${stderr}` }
  }
}

// Since 4.6.1, pre-commit installs a hook from its git URL. Debian's 3.0 installs a tarball.
const NEWEST = installedPath('pre-commit')
const runtimes = [
  defineRuntime('pre-commit', 'pre-commit', '--version'),
  { name: 'pre-commit from PyPI', installed: () => existsSync(join(NEWEST, 'pre_commit')) },
]

describe.skipIf(lacks(...runtimes))('pre-commit', () => {
  let built: ReturnType<typeof buildCopy>
  let revision: string

  // A repository of the sources as they are now, committed or not.
  beforeAll(() => {
    built = buildCopy()
    for (const name of ['.pre-commit-hooks.yaml', '.npmrc', 'package-lock.json']) {
      cpSync(name, join(built.root, name))
    }
    const run = runner(built.root)
    run("git init && git add . ':!dist' ':!node_modules' && git commit -m Sources")
    revision = run('git rev-parse HEAD').output.trim()
    return built.remove
  })

  test.each([
    ['remark-curl', 'the newest'],
    ['remark-curl', "Debian's"],
    ['remark-curl-local', 'the newest'],
  ])('%s stops a bad page, and only that, with %s pre-commit', (id, release) => {
    const own = config.replace(/repo: .*/, `repo: ${built.root}`).replace(/id: .*/, `id: ${id}`)
    const { path, read, write } = project({
      // Otherwise, pre-commit may download a Node of its own.
      '.pre-commit-config.yaml': `default_language_version: { node: system }\n${own}`,
      'package.json': '{}',
      'node_modules/.bin/.keep': '',
      'good page.md': cleanPage,
      'docs/[slug] é.MDX': errorPage,
      'notes.txt': errorPage,
    })
    if (id === 'remark-curl-local') symlinkSync(built.bin, path('node_modules/.bin/remark-curl'))
    else rmSync(path('node_modules'), { recursive: true })
    const isNewest = release === 'the newest'
    const PYTHONPATH = isNewest ? NEWEST : ''
    const run = runner(path('.'), { PRE_COMMIT_HOME: path('.cache'), PYTHONPATH })
    const commit = (names: string) => run(`git add ${names} && git commit -m Change`)

    const preCommit = isNewest ? 'python3 -m pre_commit' : 'pre-commit'
    expect(run(`git init && ${preCommit} autoupdate && ${preCommit} install`).status).toBe(0)
    expect(read('.pre-commit-config.yaml')).toContain(revision)
    const good = commit('.pre-commit-config.yaml notes.txt good*')
    expect(good).toMatchObject({ status: 0, output: expect.stringContaining('Passed') })
    const bad = commit('docs')
    expect(bad).toMatchObject({ status: 1, output: expect.stringContaining('é.MDX:2:6: error:') })

    write('.pre-commit-config.yaml', `${read('.pre-commit-config.yaml')}        args: [--fix]\n`)
    expect(commit('.pre-commit-config.yaml').output).toContain('files were modified by this hook')
    expect(read('docs/[slug] é.MDX')).toContain('--header')
    expect(commit('docs').status).toBe(0)
  })
})
