import { lint } from '../../../src/core.js'
import type { Report } from '../harness.js'

/** curl's codes for a command that it will not take: protocol, usage, URL and argument. */
const REJECTIONS = [1, 2, 3, 43]

/** Whether this curl was built with an option, or finds a file, is no fault of the command. */
const CIRCUMSTANCE = /libcurl version does not support|does not exist|--httpsig-.* is unknown/

/** The commands that curl rejects, and for which we report no error. */
export function missedRejections({ unsent }: Report): Report['unsent'] {
  return unsent.filter(
    ({ source, reason, exitCode = 0 }) =>
      REJECTIONS.includes(exitCode) &&
      !CIRCUMSTANCE.test(reason) &&
      !lint(source, { targets: ['curl'] }).some(({ severity }) => severity === 'error'),
  )
}
