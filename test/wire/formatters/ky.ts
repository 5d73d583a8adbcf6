import { formatters } from '../../targets/style-checks.js'
import type { FormatCheck } from '../format-check.js'

const prettier = formatters.find(({ name }) => name === 'Prettier')
if (!prettier) throw new Error('The Prettier check is gone.')

export const check: FormatCheck = { ...prettier, faulty: 'console.log( 1 )' }
