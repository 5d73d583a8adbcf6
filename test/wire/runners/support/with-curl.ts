import { mkdirSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { Place } from './runner.js'

/** Returns a function that puts this curl, also as `curl.exe`, first on a place's PATH. */
export function withCurl(curl: string, folder: string): (place: Place) => Place {
  const bin = join(folder, 'bin')
  mkdirSync(bin)
  for (const name of ['curl', 'curl.exe']) symlinkSync(curl, join(bin, name))
  return (place) => ({ ...place, env: { ...place.env, PATH: bin + delimiter + place.env.PATH } })
}
