import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

export const perlRunner: Runner = {
  target: 'perl',
  runtime: defineRuntime('Perl with LWP', 'perl', '-MLWP::Protocol::https', '-e', ''),
  defaultHeaders: {
    'user-agent': /^libwww-perl\//,
    'accept-encoding': /^gzip$/,
    te: /^deflate,gzip;q=0\.3$/,
  },
  load: hosted('pl', ['perl', hostFile('perl-host.pl')]),
}
