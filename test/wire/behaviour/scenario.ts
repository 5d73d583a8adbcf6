import type { IncomingHttpHeaders, ServerResponse } from 'node:http'
import { expect } from 'vitest'
import type { Options } from '../../../src/pipeline/options.js'
import type { Feature } from '../../../src/request/model.js'
import { killed, notCompiled } from '../runners/support/process.js'
import type { Outcome } from '../runners/support/runner.js'

/** A request as one of the scenario's servers received it. */
export interface Received {
  /** The server's name in site.ts. */
  readonly server: string
  readonly method: string
  readonly url: string
  readonly headers: IncomingHttpHeaders
  readonly body: string
  readonly httpVersion: string
  /** The common name in the client's certificate. */
  readonly client: string | undefined
}

export interface Exchange extends Received {
  readonly response: ServerResponse
  /** How many requests have arrived, this one included. */
  readonly count: number
  /** Replaces the names of servers, as in the command. */
  fill(text: string): string
  /** Resolves once the program has printed this. */
  printed(text: string): Promise<void>
}

export interface Run extends Outcome {
  readonly code: string
  readonly requests: readonly Received[]
  /** What the proxy was asked for. */
  readonly proxied: readonly Pick<Received, 'method' | 'url' | 'headers'>[]
  /** A file in the folder where the program ran. */
  file(path: string): Buffer | undefined
  fill(text: string): string
}

export interface Scenario {
  readonly name: string
  /** `%http%` and the other names in site.ts each start a server, and stand for its address. */
  readonly command: string
  /** A target whose `supports` lacks one of these must give no tab. */
  readonly needs?: readonly Feature[]
  /** Every target that has the `needs` must give a tab, whatever test/targets/declined records. */
  readonly everyday?: boolean
  /** Targets that support all of `needs`, and must still give no tab. */
  readonly declinedBy?: readonly string[]
  readonly options?: Options
  readonly env?: Readonly<Record<string, string>>
  /** Beside ca.pem, client.pem, client.key and client-and-key.pem, which are always there. */
  readonly files?: Readonly<Record<string, string>>
  /** By default, every server answers with `ANSWER`. */
  respond?(exchange: Exchange): unknown
  check(run: Run): void
}

export const ANSWER = 'the-answer'
export const COMPLAINT = 'the-complaint'

export function answer({ response }: Exchange): void {
  response.end(ANSWER)
}

export function complain({ response }: Exchange, status: number): void {
  response.writeHead(status).end(COMPLAINT)
}

export function redirect({ response, fill }: Exchange, status: number, to: string): void {
  response.writeHead(status, { location: fill(to) }).end()
}

export function expectSuccess({ exitCode, stdout, stderr }: Run, printed = ANSWER): void {
  expect(exitCode, stderr).toBe(0)
  expect(stdout).toContain(printed)
}

/** The program ran and gave up by itself. */
export function expectFailure({ exitCode, stdout, stderr }: Run): void {
  expect([0, killed, notCompiled], stderr).not.toContain(exitCode)
  expect(stdout).not.toContain(ANSWER)
  expect(stderr).not.toMatch(/SyntaxError|ReferenceError|NameError|\.go:\d+:\d+:/)
}

export const paths = ({ requests }: Run): string[] => requests.map(({ url }) => url)

export const basic = (credentials: string): string => `Basic ${btoa(credentials)}`
