import { once } from 'node:events'
import { mkdtempSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { convert } from '../../src/core.js'
import type { RequestCase } from '../support/cases.js'
import { prepare } from './command/prepare.js'
import { declineReason } from './converter.js'
import { runnerFor } from './registered.js'
import type { Outcome } from './runners/support/runner.js'
import { removeFolder, Scratch, temporaryFolder } from './scratch.js'

export interface TabSetup extends Omit<RequestCase, 'id'> {
  /** The test's own server on 127.0.0.1, at which the command's URLs are pointed. */
  readonly origin: string
  /** Passed to `convert`. */
  readonly options: Parameters<typeof convert>[1] & { target: string }
}

export interface TabRun extends Outcome {
  readonly code: string
  /** Where the program ran. It is removed when the test ends. */
  readonly folder: string
}

/** Starts a loopback server that lasts until the test ends, and returns its origin. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

/** Runs one tab of one command, for tests of how it treats a response. Throws if declined. */
export async function runTab({ origin, options, ...row }: TabSetup): Promise<TabRun> {
  const command = prepare(row, origin)
  const conversion = convert(command.source, options)
  const { code } = conversion
  if (code === undefined) throw new Error(`No ${options.target} tab. ${declineReason(conversion)}`)
  const root = temporaryFolder()
  onTestFinished(() => removeFolder(root))
  const scratch = new Scratch(root, command)
  const runner = await runnerFor(options.target)
  const batch = await runner.load([code], mkdtempSync(join(root, 'build-')))
  try {
    return { ...(await batch.run(0, scratch)), code, folder: scratch.cwd }
  } finally {
    batch.close?.()
  }
}
