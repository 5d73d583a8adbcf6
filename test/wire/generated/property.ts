import { convert, lint } from '../../../src/core.js'
import { check, type Report } from '../harness.js'
import { fileNames } from './values.js'

/** curl's codes for a command that it will not take: protocol, usage, URL and argument. */
const REJECTIONS = [1, 2, 3, 43]

/** Whether this curl was built with an option, or finds a file, is no fault of the command. */
const CIRCUMSTANCE = /libcurl version does not support|does not exist|--httpsig-.* is unknown/

/** Nor is what a variable or a file holds, which no check can see. */
const harmless = {
  env: { NOTE: 'a=b' },
  files: Object.fromEntries(fileNames.map((name) => [name, 'a'])),
}

const isMissed = ({ source, reason, exitCode = 0 }: Report['unsent'][number]): boolean =>
  REJECTIONS.includes(exitCode) &&
  !CIRCUMSTANCE.test(reason) &&
  !lint(source, { targets: ['curl'] }).some(({ severity }) => severity === 'error')

/** The commands that curl rejects, and for which we report no error. */
export async function missedRejections({ unsent }: Report): Promise<Report['unsent']> {
  const suspects = unsent.filter(isMissed).map(({ id, source }) => ({ id, source, ...harmless }))
  const again = await check(suspects, { convert, runners: [] })
  return again.unsent.filter(isMissed)
}
