import { installedCommand } from '../../support/installed.js'
import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

const julia = installedCommand('julia')

export const juliaRunner: Runner = {
  target: 'julia',
  runtime: defineRuntime('Julia', julia, '--version'),
  defaultHeaders: { 'user-agent': /^curl\/\S+ julia\//, accept: /^\*\/\*$/ },
  load: hosted('jl', [
    julia,
    '--startup-file=no',
    '--compile=min',
    '-O0',
    hostFile('julia-host.jl'),
  ]),
}
