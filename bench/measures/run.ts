import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inScratchFolder, type Row, race, root, run } from '../measure.js'

const PAGES = 20
const ANSWER = '{"id": 7, "name": "Rex", "tags": ["dog"]}'

/** `/slow` answers after 20 ms, as a server with a database might. */
const SERVER = `
  import { createServer } from 'node:http'
  const server = createServer((request, response) => {
    const answer = () => response.end(${JSON.stringify(ANSWER)})
    request.resume().on('end', () => (request.url.startsWith('/slow') ? setTimeout(answer, 20) : answer()))
  }).listen(0, '127.0.0.1', () => console.log(server.address().port))`

const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`

/** Writes the commands as pages with shown responses, and as a script. */
function writeExamples(folder: string, url: string): void {
  const commands = Array.from({ length: 1000 }, (_, index) => {
    const body = index % 2 === 0 ? '' : ` --json '{"name": "Rex ${index}"}'`
    return `curl -s ${url}/pets/${index} -H "Authorization: Bearer $KEY"${body}`
  })
  for (let page = 0; page < PAGES; page++) {
    const own = commands.filter((_, index) => index % PAGES === page)
    const blocks = own.map((command) => `~~~curl\n${command}\n~~~\n\n~~~json\n${ANSWER}\n~~~\n`)
    writeFileSync(join(folder, `${page}.md`), blocks.join('\n'))
  }
  writeFileSync(join(folder, 'loop.sh'), `set -e\nKEY=bench\n${commands.join('\n')}\n`)
}

function timeExamples(url: string, rounds: number, jobs: number[]): number[] {
  return inScratchFolder((folder) => {
    writeExamples(folder, url)
    const test = (count: number) => (): void => {
      const flags = ['--server', url, '--value', '$KEY=bench', '--jobs', `${count}`]
      const report = run(folder, process.execPath, join(root, 'dist/cli.js'), 'test', ...flags)
      if (!report.includes(' 1000 passed')) throw new Error(report)
    }
    return race(rounds, () => run(folder, 'bash', 'loop.sh'), ...jobs.map(test))
  })
}

export async function runExamples(): Promise<Row[]> {
  const server = spawn(process.execPath, ['--input-type=module', '--eval', SERVER])
  try {
    const url = `http://127.0.0.1:${Number(await once(server.stdout, 'data'))}`
    const [loop, ours] = timeExamples(url, 3, [1])
    const [slowLoop, one, four] = timeExamples(`${url}/slow`, 1, [1, 4])
    const ratio = (ours / loop).toFixed(2)
    return [
      ['`test` on 1,000 examples', `${seconds(ours)}, ${ratio}×`, `${seconds(loop)} (bash)`],
      [
        'The same at 20 ms an answer, with 1 and 4 jobs',
        `${seconds(one)}, ${seconds(four)}`,
        `${seconds(slowLoop)} (bash)`,
      ],
    ]
  } finally {
    server.kill()
  }
}
