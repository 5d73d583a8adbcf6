import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { beforeAll, expect } from 'vitest'
import { run } from '../../src/cli/run.js'
import { articleOf } from './html.js'
import { FLAGS } from './pages.js'

/** Expands the pages into `content`, and builds them into `site`. Returns a reader of built pages. */
export function builtSite({ format, pages, files, command: [program, ...args], env = {} }) {
  let root = ''
  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), 'remark-curl-generator-'))
    const sources = Object.entries(pages).map(([name, text]) => [
      `source/${name}.md`,
      `---\ntitle: Pets\n---\n${text}`,
    ])
    for (const [name, text] of [...sources, ...Object.entries(files)]) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      writeFileSync(join(root, name), text)
    }
    const messages = []
    const output = { write: (text) => messages.push(text) }
    const io = { cwd: root, env: {}, stdin: process.stdin, stdout: output, stderr: output }
    const code = await run(
      ['expand', 'source', '--to', format, '--out-dir', 'content', ...FLAGS],
      io,
    )
    expect(code, messages.join('')).toBe(0)
    const build = spawnSync(program, args, { cwd: root, env: { ...process.env, ...env } })
    expect(build.status, `${build.stdout}${build.stderr}`).toBe(0)
    return () => rmSync(root, { recursive: true, force: true })
  })
  return (name) => articleOf(readFileSync(join(root, 'site', name, 'index.html'), 'utf8'))
}
