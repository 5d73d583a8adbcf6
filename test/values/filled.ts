import { processBlock } from '../../src/pipeline/block.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import type { Options } from '../../src/pipeline/options.js'
import { applyEdits } from '../../src/text/edits.js'
import { groupTemplate } from '../../src/values/group.js'
import { fillings } from '../../src/values/template.js'

export function templateOf(source: string, { readerValues = true, ...options }: Options = {}) {
  const settings = resolveOptions(options)
  const { block, tabs, diagnostics } = processBlock(source, settings)
  if (!block) throw new Error(diagnostics.map(({ message }) => message).join('\n'))
  const generated = tabs.map(({ target, code }) => ({ id: target, code }))
  return { generated, template: groupTemplate(block, generated, { ...settings, readerValues }) }
}

/** Each tab's code as a reader with these values copies it, and the names that went into it. */
export function filledTabs(source: string, values: Record<string, string>, options?: Options) {
  const { generated, template } = templateOf(source, options)
  return generated.map(({ id, code }) => {
    const tab = template?.tabs.find((it) => it.code === code)
    const edits = tab ? fillings(tab, new Map(Object.entries(values))) : []
    const filled = [...new Set(edits.flatMap(({ hole }) => hole?.name ?? []))]
    return { id, code: applyEdits(code, edits), filled }
  })
}
