import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

/** Debian's Guzzle, on PHP's include path. */
const autoload = "require_once 'GuzzleHttp/autoload.php';"

export const guzzleRunner: Runner = {
  target: 'guzzle',
  runtime: defineRuntime('PHP with Guzzle and pcntl', 'php', '-r', `${autoload} pcntl_errno();`),
  defaultHeaders: { 'user-agent': /^GuzzleHttp\//, 'accept-encoding': /^gzip$/ },
  load(programs, folder) {
    // Where Composer would put it. PHP looks beside the program too.
    mkdirSync(join(folder, 'vendor'))
    writeFileSync(join(folder, 'vendor', 'autoload.php'), `<?php ${autoload}`)
    return hosted('php', ['php', hostFile('php-host.php')])(programs, folder)
  },
}
