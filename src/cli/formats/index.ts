import { directive } from './directive.js'
import { docsy } from './docsy.js'
import { fern } from './fern.js'
import type { Format } from './format.js'
import { gitbook } from './gitbook.js'
import { github } from './github.js'
import { hextra } from './hextra.js'
import { mintlify } from './mintlify.js'
import { mkdocs } from './mkdocs.js'
import { readme } from './readme.js'
import { siblings } from './siblings.js'

export const formats: Readonly<Record<string, Format>> = {
  directive,
  siblings,
  github,
  mintlify,
  mkdocs,
  gitbook,
  readme,
  fern,
  docsy,
  hextra,
}
