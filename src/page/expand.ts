import { processBlock } from '../pipeline/block.js'
import { unsupportedByTarget } from '../rules/unsupported-by-target.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { groupTemplate } from '../values/group.js'
import { checkCode, contentOf } from './check.js'
import { languageOf, sourceOf } from './fence.js'
import { readFenceOptions } from './fence-options.js'
import { type FenceFinding, findingsIn } from './finding.js'
import type { CodeBlock, TabGroup } from './group.js'
import { checkHandWritten, joinTabs, readHandWritten, replacedTarget } from './hand-written.js'
import { HostMeta } from './line-marks.js'
import { withoutMarkers } from './marker-comments.js'
import { metaOf } from './meta.js'
import type { Block } from './model.js'
import type { PageSettings } from './settings.js'

type Targets = PageSettings['targets']

export interface Expansion<B extends Block> {
  /** Undefined when there are no tabs to show. */
  readonly group: TabGroup | undefined
  /** The hand-written tabs after the fence. They are checked here, and the group replaces them. */
  readonly joined: readonly B[]
  readonly findings: readonly FenceFinding[]
}

interface ExpandOptions {
  /** With `false`, it only checks. */
  readonly tabs: boolean
  /** The fence stands in tabs of languages, so it is only checked unless it names its `targets=`. */
  readonly inLanguageTab: boolean
  /** Picks the targets that a hand-made group lacks. The group then holds only their tabs. */
  readonly lacking?: ((targets: Targets) => Targets) | undefined
}

function outputBlock(code: string, hostMeta: string): CodeBlock {
  return { lang: /^\s*[{[]/.test(code) ? 'json' : 'text', code, title: 'Output', hostMeta }
}

/** On one line, a mark would cover the whole command. */
function unjoined(style: PageSettings['curlStyle']): PageSettings['curlStyle'] {
  return style !== 'preserve' && style.layout === 'auto'
    ? { ...style, layout: 'multi-line' }
    : style
}

/** A missing tab is a mistake only where the author has asked for that very tab. */
function asRequested(diagnostic: Diagnostic, { rules }: PageSettings): Diagnostic {
  const { id } = unsupportedByTarget
  if (diagnostic.rule !== id) return diagnostic
  const message = `${diagnostic.message} Change the command, or \`targets=\` on the fence.`
  return { ...diagnostic, message, severity: rules[id] ? diagnostic.severity : 'warning' }
}

/** Other tools have options on shell fences too, so a script's meta is read but not judged. */
function checkOnly<B extends Block>(fence: B, settings: PageSettings): Expansion<B> | undefined {
  const options = readFenceOptions(metaOf(fence), settings)
  const diagnostics = !options.noCheck && checkCode(fence, options.settings)
  if (!diagnostics) return undefined
  // Next to a finding, a mistyped `no-check` or `ignore=` is worth knowing about.
  const inMeta = diagnostics.some(({ severity }) => severity !== 'info') ? options.diagnostics : []
  const findings = [
    ...findingsIn(fence, 'meta', inMeta),
    ...findingsIn(fence, 'source', diagnostics),
  ]
  return { group: undefined, joined: [], findings }
}

/**
 * Checks a fence and builds its tabs. Undefined for a fence that is not ours, or has `no-check`.
 * `after` yields the fences that follow with nothing between; it is read only as far as needed.
 */
export function expandFence<B extends Block>(
  fence: B,
  after: Iterable<B>,
  pageSettings: PageSettings,
  { tabs, inLanguageTab, lacking }: ExpandOptions,
): Expansion<B> | undefined {
  const content = contentOf(fence, pageSettings)
  if (content !== 'requests') return content && checkOnly(fence, pageSettings)
  const options = readFenceOptions(metaOf(fence), pageSettings)
  if (options.noCheck) return undefined
  const { settings, namesTargets } = options

  // A fence with tab= is itself one tab of a group, and tabs inside a tab help no one.
  const isOneTab = options.tab !== undefined || (inLanguageTab && !namesTargets)
  const expands = !options.noTabs && !isOneTab && !lacking
  const handWritten = expands ? readHandWritten(after, settings) : []
  const replaced = new Set(handWritten.map((tab) => replacedTarget(tab, settings)))
  // What a target cannot send matters only if its generated tab would be shown.
  const targets = expands
    ? settings.targets.filter((target) => !replaced.has(target))
    : (!options.noTabs && lacking?.(settings.targets)) || []
  const wantsTabs = languageOf(fence) === 'curl' || namesTargets || handWritten.length > 0
  const { text: source, marks, restore } = withoutMarkers(sourceOf(fence))
  const wanted = { missingTabs: 'joined', onlyOwnApi: !wantsTabs } as const
  // VitePress and Docusaurus also take a line mark that is attached to the language.
  const attached = fence.lang?.match(/(?<=\w)\{.*\}/) ?? []
  const hostMeta = new HostMeta([...attached, ...options.hostMeta, ...(marks ?? [])], source)
  const curlStyle = hostMeta.marksSomeLines ? unjoined(settings.curlStyle) : settings.curlStyle
  const block = processBlock(source, { ...settings, targets, curlStyle }, wanted)
  const diagnostics = block.diagnostics.map((found) =>
    restore(namesTargets ? asRequested(found, settings) : found),
  )
  const findings = [
    ...findingsIn(fence, 'meta', options.diagnostics),
    ...findingsIn(fence, 'source', diagnostics),
    ...checkHandWritten(handWritten),
  ]
  const joined = handWritten.map((tab) => tab.fence)
  const isBroken = block.isBroken || findings.some(({ part }) => part === 'meta')
  if (!tabs || !marks || isBroken || block.tabs.length + handWritten.length === 0) {
    return { group: undefined, joined, findings }
  }

  const generated = block.tabs.map(({ target, label, lang, code: text }) => {
    const code = text.replace(/\n$/, '')
    return {
      id: target,
      label,
      lang,
      code,
      title: options.title,
      hostMeta: hostMeta.forTab(target, code),
    }
  })
  const output =
    block.output === undefined ? undefined : outputBlock(block.output, hostMeta.forOutput())
  const values = block.block && groupTemplate(block.block, generated, settings)
  const group = { tabs: joinTabs(generated, handWritten, options), output, values }
  return { group, joined, findings }
}
