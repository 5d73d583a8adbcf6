#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { exitCodes } from './io.js'
import { endProcess, processIo } from './process-io.js'
import { run } from './run.js'

// Nothing of a page is kept, yet by default V8 lets garbage grow to four times the live heap.
if (!process.versions.bun) setFlagsFromString('--heap-growing-percent=15')

run(process.argv.slice(2), processIo()).then(endProcess, (error: unknown) => {
  console.error('remark-curl: This is a bug. Please report it.\n', error)
  endProcess(exitCodes.trouble)
})
