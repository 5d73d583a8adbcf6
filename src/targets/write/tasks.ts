import type { Expansion } from '../../request/value.js'

/** Completes "it cannot …", for a language that has no method for the expansion. */
export const TASKS: Readonly<Record<Exclude<Expansion['kind'], 'constant'>, string>> = {
  variable: 'read this environment variable',
  file: 'read a file',
  stdin: 'read standard input',
  command: 'run another program',
  base64: 'encode a value as Base64',
  urlencode: 'percent-encode a value',
  trim: 'drop the line breaks at the end of a value',
  strip: 'trim a value',
  unwrap: 'drop the line breaks of a value',
  basename: "take a file's name from a variable",
  'media-type': "guess a file's media type from a variable",
  'with-colon': 'take a user name and a password from one variable',
}
