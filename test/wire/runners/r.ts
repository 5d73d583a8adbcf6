import { installedCommand } from '../../support/installed.js'
import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile, overStdio } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

const rscript = installedCommand('r', 'Rscript')

export const rRunner: Runner = {
  target: 'r',
  runtime: defineRuntime('R with httr2', rscript, '-e', 'find.package(c("httr2", "jsonlite"))'),
  defaultHeaders: {
    'user-agent': /^httr2\//,
    accept: /^\*\/\*$/,
    'accept-encoding': /^deflate, gzip/,
  },
  load: hosted('R', overStdio([rscript, hostFile('r-host.R')])),
}
