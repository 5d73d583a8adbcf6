import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { type DecodedText, decodeText } from '../../files/encoding.js'
import { applyEdits } from '../../text/edits.js'
import { readInput } from '../files/inputs.js'
import { ConfigModule, UnusualConfig } from './config-module.js'
import { type Site, versionIn } from './find-site.js'
import { type Style, styleOf } from './prettier.js'

export type Wired =
  | { readonly kind: 'changed'; readonly content: DecodedText }
  | { readonly kind: 'present' }
  | { readonly kind: 'by-hand'; readonly reason: string; readonly lines: readonly string[] }

const majorOf = (version: string | undefined): number => Number(/\d+/.exec(version ?? '')?.[0])

function expectSupport({ host, folder }: Site, config: ConfigModule): void {
  const { peerDependencies } = createRequire(import.meta.url)('remark-curl/package.json')
  const oldest = host.oldest ?? majorOf(peerDependencies[host.package])
  if (majorOf(versionIn(folder, host.package)) < oldest) {
    throw new UnusualConfig(`remark-curl needs ${host.package} ${oldest} or later`)
  }
  if (host.isFileShared && !config.mentions(host.package)) {
    throw new UnusualConfig(`it does not import ${host.package} itself`)
  }
  const [setting, remedy] = host.obstacle ?? []
  const found = setting?.exec(config.code)?.[0]
  if (found)
    throw new UnusualConfig(`\`${found}\` keeps the plugin from the pages. First ${remedy}`)
  if (config.mentions('remark-curl')) {
    throw new UnusualConfig('the plain remark plugin would then run twice. First remove that')
  }
}

function readConfig({ host, configFile }: Site, name: string, style: Style): DecodedText {
  if (existsSync(configFile)) return readInput({ name, path: configFile })
  const text = `${host.newConfig?.replaceAll("'", style.quote)}${style.semicolon}${style.lineBreak}`
  return decodeText(Buffer.from(text))
}

/** The site's config with the host's line in it. Nothing is written. */
export function wireSite(site: Site, name: string): Wired {
  const { host, configFile } = site
  const style = styleOf(dirname(configFile))
  const content = readConfig(site, name, style)
  try {
    const config = new ConfigModule(configFile, content.text, style)
    if (config.mentions(host.specifier)) return { kind: 'present' }
    expectSupport(site, config)
    const edited = applyEdits(content.text, host.wiring.edits(config, host.specifier))
    // Parsed again, so that no slip of ours breaks a build.
    const { text } = new ConfigModule(configFile, edited, style)
    return { kind: 'changed', content: { ...content, text } }
  } catch (error) {
    if (!(error instanceof UnusualConfig)) throw error
    const isCommonJs = /^module\.exports\b/m.test(content.text)
    const lines = host.wiring.lines(host.specifier, isCommonJs)
    return { kind: 'by-hand', reason: error.message, lines }
  }
}
