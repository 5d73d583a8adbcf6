import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** The absolute path of one of our built files that a bundler loads and no user imports. */
export function builtFile(name: string): string {
  const manifest = createRequire(import.meta.url).resolve('remark-curl/package.json')
  return join(dirname(manifest), 'dist', name)
}
