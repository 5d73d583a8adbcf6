import { fileURLToPath } from 'node:url'
import { browserRunner } from './support/browser.js'
import type { Runner } from './support/runner.js'

const jquery = new URL('../../../node_modules/jquery/dist/jquery.min.js', import.meta.url)

export const jqueryRunner: Runner = browserRunner('jquery', fileURLToPath(jquery))
