import { axiosRunner } from './axios.js'
import { filledIn } from './support/document.js'
import { loadModules, node } from './support/javascript.js'
import type { Runner } from './support/runner.js'

/** axios takes the description as it is. Only our own keys for a body are turned into its `data`. */
const replaying = (description: string): string => `
import { readFileSync } from 'node:fs'
import axios from 'axios'
for (const { text, file, dropLineBreaks, multipart, ...config } of [${filledIn(description)}].flat()) {
  if (text) config.data = Buffer.from(text)
  if (file) config.data = readFileSync(file)
  if (dropLineBreaks) config.data = config.data.filter((byte) => byte !== 10 && byte !== 13)
  if (multipart) config.data = new axios.defaults.env.FormData()
  for (const { name, value, file, filename, contentType } of multipart ?? []) {
    config.data.append(name, value ?? readFileSync(file, filename ? null : 'utf8'), { filename, contentType })
  }
  await axios(config)
}`

export const jsonRunner: Runner = {
  target: 'json',
  runtime: node,
  defaultHeaders: axiosRunner.defaultHeaders,
  onlySends: true,
  load: (programs, folder) => loadModules(programs.map(replaying), folder),
}
