import { quoteText } from '../shell/bash/quote.js'

/** The block for arguments that a shell has already split. The word `curl` is optional. */
export function commandFromArguments(argv: readonly string[]): string {
  return ['curl', ...argv.slice(argv[0] === 'curl' ? 1 : 0)].map(quoteText).join(' ')
}
