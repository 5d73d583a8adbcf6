import { delimiter } from 'node:path'
import { installedPath } from '../../support/installed.js'
import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

/** `elixir` finds Erlang through the PATH. */
export const elixirPath = `PATH=${installedPath('elixir', 'bin')}${delimiter}${process.env.PATH}`

// Idle schedulers would spin on cores that other tests need.
const frugal = ['--erl', '+S 1 +sbwt none +sbwtdcpu none +sbwtdio none']

export const elixirRunner: Runner = {
  target: 'elixir',
  runtime: defineRuntime(
    'Elixir 1.18 or later',
    'env',
    elixirPath,
    'elixir',
    '-e',
    'JSON.encode!(1)',
  ),
  defaultHeaders: { te: /^$/ },
  load: hosted('exs', ['env', elixirPath, 'elixir', ...frugal, hostFile('elixir-host.exs')]),
}
