#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { exitCodes } from './io.js'
import { run } from './run.js'

const { argv, env, stdout, stderr } = process

// Nothing of a page is kept, yet by default V8 lets garbage grow to four times the live heap.
if (!process.versions.bun) setFlagsFromString('--heap-growing-percent=15')

stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early. The exit code still tells the result.
  if (error.code === 'EPIPE') return
  stderr.write(`remark-curl: Cannot write the output: ${error.message}\n`)
  process.exit(exitCodes.trouble)
})

run(argv.slice(2), {
  cwd: process.cwd(),
  env,
  stdout,
  stderr,
  get stdin() {
    return process.stdin
  },
}).then(
  (code) => {
    process.exitCode = code
  },
  (error: unknown) => {
    console.error('remark-curl: This is a bug. Please report it.\n', error)
    process.exitCode = exitCodes.trouble
  },
)
