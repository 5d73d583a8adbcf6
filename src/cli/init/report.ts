import { dirname, relative } from 'node:path'
import { commonFolder, withForwardSlashes } from '../../files/paths.js'
import { count } from '../terminal.js'
import { peek, type Site, versionIn } from './find-site.js'
import type { Setup } from './plan.js'
import { findSiteWithoutPlugin } from './without-plugin.js'

/** Gives a path as the user would type it. */
export type Namer = (path: string) => string

const indented = (line: string): string => `  ${line}`

function nameOf({ host, configFile }: Site): string {
  const [name, used] = host.framework ?? []
  return name && used && peek(configFile).includes(used) ? name : host.name
}

/** A package manager's own runner finds only what is installed, in the folder where it runs. */
function runnerOf({ site, packages }: Setup, name: Namer): string {
  const isInstalled = !!site || versionIn(packages.folder, 'remark-curl') !== undefined
  const isHere = /^[./]+$/.test(name(packages.folder))
  return isInstalled && isHere ? packages.run : 'npx remark-curl'
}

export function describeFindings({ site, tally }: Setup, name: Namer): string[] {
  const pages = `${count(tally.blocks, 'curl block')} in ${count(tally.pages.length, 'page')}`
  const common = tally.pages.length > 0 ? name(commonFolder(tally.pages.map(dirname))) : '.'
  return [
    ...(site ? [`Found ${nameOf(site)} (${name(site.configFile)}).`] : []),
    `Found ${pages}${common === '.' ? '' : ` under ${common}`}.`,
  ]
}

function hostAdvice(plan: Setup, name: Namer): string[] {
  const { site, candidates } = plan
  const run = runnerOf(plan, name)
  if (candidates.length > 0) {
    const commands = candidates.map(({ folder }) => `${run} init ${name(folder)}`)
    return ['There are several sites. To give one of them tabs, run:', ...commands.map(indented)]
  }
  const other = site ? undefined : findSiteWithoutPlugin(plan.folder)
  if (other) {
    const found = `Found ${other.name} (${name(other.configFile)}), which runs no remark plugin.`
    const expand = `${run} expand ${name(plan.folder)}`
    return [
      other.format
        ? `${found} To get tabs, publish the pages that \`${expand} --to ${other.format} --out-dir DIR\` writes.`
        : `${found} To get tabs, describe your theme's tabs in "tabMarkup", and publish the pages that \`${expand} --out-dir DIR\` writes.`,
    ]
  }
  if (!site) {
    return [
      `Found no site to add tabs to. Add \`remark-curl\` to your remark plugins, with \`CurlTabs\` from \`remark-curl/react\` if React renders the pages, or see \`${run} expand --help\`.`,
    ]
  }
  if (site.wired.kind !== 'by-hand') return []
  return [
    `Left ${name(site.configFile)} as it is, because ${site.wired.reason}. To get tabs, it needs:`,
    ...site.wired.lines.map(indented),
  ]
}

/** What is left for the user to do or to know. */
export function describeNextSteps(plan: Setup, name: Namer): string[] {
  const { site, folder, configFile, tally, ledger, unused, outside, packages } = plan
  const paths = [folder, ...outside].map(name).join(' ')
  const check = `${runnerOf(plan, name)} check${paths === '.' ? '' : ` ${paths}`}`
  const specs = unused.openapi.map((path) =>
    withForwardSlashes(relative(dirname(configFile), path)),
  )
  const lines = [
    ...hostAdvice(plan, name),
    ...tally.leftAlone.describe(name(configFile), site !== undefined),
    site &&
      versionIn(site.folder, 'remark-curl') === undefined &&
      `The build needs the package: run \`${packages.install}\`${name(packages.folder) === '.' ? '' : ` in ${name(packages.folder)}`}.`,
    tally.unrecorded > 0 &&
      `Not in a baseline: ${count(tally.unrecorded, 'finding')}. See \`${check}\`, and --update-baseline to record them.`,
    ledger && `\`${check} --no-baseline\` shows the recorded findings.`,
    tally.fixable > 0 &&
      `\`${check} --fix\` would repair ${tally.fixable} of ${count(tally.findings, 'finding')}.`,
    outside.length > 0 &&
      `Some pages lie outside the site's folder. To check them too, run \`${check}\`.`,
    unused.languages.length > 0 &&
      `To check ${unused.languages.join(', ')} fences too, add them to "languages" in ${name(configFile)}.`,
    specs.length > 0 &&
      `To check the examples against OpenAPI, add "openapi": ${JSON.stringify(specs.length > 1 ? specs : specs[0])} to ${name(configFile)}.`,
  ]
  return lines.filter((line) => typeof line === 'string')
}
