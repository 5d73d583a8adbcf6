import { browserRunner } from './support/browser.js'
import type { Runner } from './support/runner.js'

export const xhrRunner: Runner = browserRunner('xhr')
