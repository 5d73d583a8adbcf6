// Imports one program after another, so that fetch and axios load once. See host-pool.ts.
import { closeSync, openSync, readSync, writeSync } from 'node:fs'
import { pathToFileURL } from 'node:url'

const channel = 3
const unsettledAwait = 13
let running

// Blocks, so that nothing but the program keeps the event loop alive.
function readJob() {
  const chunks = []
  while (chunks.at(-1)?.at(-1) !== 0x0a) {
    const buffer = Buffer.alloc(65_536)
    const length = readSync(channel, buffer)
    if (length === 0) process.exit()
    chunks.push(buffer.subarray(0, length))
  }
  return JSON.parse(Buffer.concat(chunks).toString())
}

function redirect(descriptor, path) {
  closeSync(descriptor)
  if (openSync(path, 'a') !== descriptor) throw new Error(`Lost descriptor ${descriptor}`)
}

// A program that throws ends this process, just as it would end its own.
async function runNext() {
  const { file, cwd, env, stdout, stderr } = readJob()
  redirect(1, stdout)
  redirect(2, stderr)
  process.chdir(cwd)
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, env)
  running = true
  await import(pathToFileURL(file).href)
  running = false
}

process.on('beforeExit', () => {
  if (running) process.exit(unsettledAwait)
  if (process.stdout.writableEnded) process.exit()
  writeSync(channel, `${process.exitCode ?? 0}\n`)
  process.exitCode = undefined
  setImmediate(runNext)
})

setImmediate(runNext)
