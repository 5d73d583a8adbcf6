import { isRecord } from '../config/file.js'
import { OptionError } from '../pipeline/options.js'
import type { PageTestOptions, TestOptions } from '../pipeline/test-options.js'
import { nearest } from '../text/suggest.js'
import { readServer, type Server } from './servers.js'

export type TestSettings = Omit<TestOptions, 'servers'> &
  Required<Pick<TestOptions, 'allowWrites' | 'timeout' | 'retry' | 'jobs' | 'pages'>> & {
    readonly servers: readonly Server[]
  }

/** What holds for one page: the `pages` entries that match it, over the rest. */
export interface PageRunSettings
  extends Required<Pick<PageTestOptions, 'values' | 'order' | 'skip' | 'optional'>> {
  readonly before: readonly string[]
  readonly after: readonly string[]
}

/** What a value must be, and the test of that. */
type Shape = readonly [description: string, fits: (value: unknown) => boolean]

const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== ''
const isListOf = (value: unknown, fits: Shape[1]): boolean =>
  Array.isArray(value) && value.every(fits)
const isMapOf = (value: unknown, fits: Shape[1]): boolean =>
  isRecord(value) && Object.entries(value).every(([key, entry]) => isText(key) && fits(entry))
const isTexts = (value: unknown): boolean => isText(value) || isListOf(value, isText)
const isSeconds = (value: unknown): boolean =>
  typeof value === 'number' && value >= 0 && value <= 86_400
const isValue = (value: unknown): boolean =>
  isRecord(value)
    ? Object.keys(value).length === 1 && isText(value.env)
    : typeof value === 'string' || typeof value === 'number'
const isRequestPattern = (value: unknown): boolean =>
  typeof value === 'string' && /^(?:[A-Za-z]+ +)?[/*]\S*$/.test(value)

const SHARED = {
  values: [
    'an object of texts or of { "env": "NAME" }, such as { "<PET_ID>": "7" }',
    (value) => isMapOf(value, isValue),
  ],
  order: [
    '"page", "reference" or "isolated"',
    (value) => value === 'page' || value === 'reference' || value === 'isolated',
  ],
  skip: [
    'a list of methods with paths, such as ["POST /stop"]',
    (value) => isListOf(value, isRequestPattern),
  ],
  optional: ['a list of members, such as ["data.warnings"]', (value) => isListOf(value, isText)],
} satisfies Record<string, Shape>

const PAGE: Record<keyof PageTestOptions, Shape> = {
  ...SHARED,
  match: ['a glob or a list of globs, such as "docs/orders/**"', isTexts],
  before: ['the path of a page, or a list of paths', isTexts],
  after: ['the path of a page, or a list of paths', isTexts],
}

const TEST: Record<keyof TestOptions, Shape> = {
  ...SHARED,
  servers: [
    'an object such as { "https://api.example.com": "http://127.0.0.1:8080" }',
    (value) => isMapOf(value, isText),
  ],
  allowWrites: ['true or false', (value) => typeof value === 'boolean'],
  start: ['a command', isText],
  ready: ['a URL or a command', isText],
  reset: ['a command, or "restart"', isText],
  startTimeout: ['a number of seconds above 0', (value) => isSeconds(value) && value !== 0],
  files: ['the path of a folder', isText],
  pages: ['a list of objects, each with a "match"', (value) => isListOf(value, isRecord)],
  timeout: ['a number of seconds above 0', (value) => isSeconds(value) && value !== 0],
  retry: ['a number of seconds', isSeconds],
  jobs: ['a whole number above 0', (value) => Number.isInteger(value) && Number(value) > 0],
}

function checkKeys(given: unknown, shapes: Record<string, Shape>, path: string): void {
  if (!isRecord(given)) throw new OptionError(`"${path}" must be an object.`)
  for (const [key, value] of Object.entries(given)) {
    const shape = Object.hasOwn(shapes, key) ? shapes[key] : undefined
    if (!shape) {
      const meant = nearest(key, Object.keys(shapes))
      throw new OptionError(`Unknown option "${path}.${key}". Did you mean "${meant}"?`)
    }
    const [description, fits] = shape
    if (value !== undefined && !fits(value)) {
      throw new OptionError(`"${path}.${key}" must be ${description}.`)
    }
  }
}

/** Checks the `test` option, and fills in the defaults. */
export function resolveTestOptions(options: TestOptions = {}): TestSettings {
  checkKeys(options, TEST, 'test')
  const { servers = {}, pages = [], allowWrites = false, start, reset } = options
  const { timeout = 10, retry = 0, jobs = 1 } = options
  for (const [index, entry] of pages.entries()) {
    checkKeys(entry, PAGE, `test.pages[${index}]`)
    if (!entry.match) throw new OptionError(`"test.pages[${index}]" needs a "match".`)
  }
  if (reset === 'restart' && !start) {
    throw new OptionError('"test.reset" is "restart", which needs "test.start".')
  }
  if (reset && jobs > 1) {
    throw new OptionError(
      '"test.reset" would wipe the data of the pages that run meanwhile. Set "jobs" to 1, or remove "reset".',
    )
  }
  return {
    ...options,
    servers: Object.entries(servers).map(([from, to]) => readServer(from, to)),
    pages,
    allowWrites,
    timeout,
    retry,
    jobs,
  }
}

/** Later entries win, and lists add up. */
export function settingsOfPage(
  settings: TestSettings,
  isMatch: (globs: readonly string[]) => boolean,
): PageRunSettings {
  const entries = settings.pages.filter(({ match }) => isMatch([match].flat()))
  const layers = [settings, ...entries]
  return {
    values: Object.assign({}, ...layers.map(({ values }) => values)),
    order: layers.findLast(({ order }) => order)?.order ?? 'page',
    skip: layers.flatMap(({ skip = [] }) => skip),
    optional: layers.flatMap(({ optional = [] }) => optional),
    before: entries.flatMap(({ before = [] }) => before),
    after: entries.flatMap(({ after = [] }) => after),
  }
}
