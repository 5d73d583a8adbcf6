import { fetchRunner } from './fetch.js'
import type { Runner } from './support/runner.js'

export const kyRunner: Runner = { ...fetchRunner, target: 'ky' }
