// Sites that run no remark plugin, for which `expand` writes the tabs.
import { join } from 'node:path'
import { peek } from './find-site.js'

export interface SiteWithoutPlugin {
  readonly name: string
  readonly configFile: string
  /** For `expand --to`. Undefined where none of the formats suits the site's theme. */
  readonly format: string | undefined
}

const HUGO_FILES = ['hugo.toml', 'hugo.yaml', 'hugo.json', 'config/_default/hugo.toml']

const SITES: readonly (readonly [name: string, file: string, sign: RegExp, format?: string])[] = [
  ['Mintlify', 'docs.json', /mintlify\.com|"navigation"/, 'mintlify'],
  ['Mintlify', 'mint.json', /"navigation"/, 'mintlify'],
  ['MkDocs', 'mkdocs.yml', /\S/, 'mkdocs'],
  ['MkDocs', 'mkdocs.yaml', /\S/, 'mkdocs'],
  ['GitBook', '.gitbook.yaml', /\S/, 'gitbook'],
  ['Fern', 'fern.config.json', /\S/, 'fern'],
  ['Fern', 'fern/fern.config.json', /\S/, 'fern'],
  ...HUGO_FILES.flatMap((file) => [
    ['Hugo', file, /docsy/i, 'docsy'] as const,
    ['Hugo', file, /hextra/i, 'hextra'] as const,
    ['Hugo', file, /\S/] as const,
  ]),
]

export function findSiteWithoutPlugin(folder: string): SiteWithoutPlugin | undefined {
  const found = SITES.find(([, file, sign]) => sign.test(peek(join(folder, file))))
  return found && { name: found[0], configFile: join(folder, found[1]), format: found[3] }
}
