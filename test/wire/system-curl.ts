// The system's older curl, judged like a tab: it sends what the newest sends, or `curl-version`
// says that it does not.
import { lint } from '../../src/core.js'
import { systemCurl, twoCurls } from '../support/curls.js'
import { forBash } from './command/script.js'
import type { Conversion } from './converter.js'
import { curlRunner, loadScripts } from './runners/curl.js'
import type { Runner } from './runners/support/runner.js'

export const systemCurlRunner: Runner = {
  ...curlRunner,
  target: 'system-curl',
  runtime: twoCurls,
  load: loadScripts(systemCurl),
}

const findings = (source: string) => lint(source, { targets: ['curl'] })

export const dependsOnVersion = (source: string): boolean =>
  findings(source).some(({ rule }) => rule === 'curl-version')

export function forSystemCurl(source: string): Conversion {
  const diagnostics = findings(source).filter(
    ({ rule, severity }) => rule === 'curl-version' || severity === 'error',
  )
  return { code: diagnostics.length > 0 ? undefined : forBash(source), diagnostics }
}
