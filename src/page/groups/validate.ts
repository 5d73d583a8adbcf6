import { OptionError } from '../../pipeline/options.js'
import type { TabMarkup } from '../../pipeline/tab-markup.js'
import { nearest } from '../../text/suggest.js'
import { readImports } from './imports.js'
import { openingOf, PLACEHOLDERS } from './markup.js'

const TEMPLATES = ['group', 'tab', 'fence', 'groupEnd', 'tabEnd'] as const
const EXAMPLE = '{ "group": "<Tabs>", "tab": "<Tab title=\\"$label\\">" }'

function expect(isValid: boolean, key: string, rule: string): void {
  if (!isValid) throw new OptionError(`"tabMarkup${key && `.${key}`}" ${rule}.`)
}

function isJson(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined
  } catch {
    return false
  }
}

function validateTemplate(key: string, template: unknown): void {
  expect(typeof template === 'string' && template.trim() !== '', key, 'must be a non-empty string')
  const text = String(template)
  for (const [, name = ''] of text.matchAll(/\$(\w+)/g)) {
    const advice = `Did you mean $${nearest(name, PLACEHOLDERS)}?`
    if (!PLACEHOLDERS.includes(name))
      throw new OptionError(`"tabMarkup.${key}" has $${name}. ${advice}`)
  }
  // An MDX build needs each expression as a syntax tree, and only JSON is read here.
  for (const { start, end } of Object.values(openingOf(text)?.values ?? {})) {
    const value = text.slice(start, end)
    const isReadable =
      text[start - 1] !== '{' || value === '$labels' || (isJson(value) && !value.includes('$'))
    expect(isReadable, key, `may hold only JSON or $labels in braces, but has {${value}}`)
  }
}

export function isValidTabMarkup(markup: TabMarkup): boolean {
  try {
    validateTabMarkup(markup)
    return true
  } catch {
    return false
  }
}

export function validateTabMarkup(markup: TabMarkup): void {
  const isObject = typeof markup === 'object' && markup !== null && !Array.isArray(markup)
  expect(isObject, '', `must be an object such as ${EXAMPLE}`)
  const keys: readonly string[] = [...TEMPLATES, 'imports']
  for (const key of Object.keys(markup)) {
    const advice = `Did you mean "${nearest(key, keys)}"?`
    if (!keys.includes(key)) throw new OptionError(`Unknown tabMarkup option "${key}". ${advice}`)
  }
  for (const key of TEMPLATES) if (markup[key] !== undefined) validateTemplate(key, markup[key])

  const { group = '', tab = '', fence = '', groupEnd, imports = [] } = markup
  const syntax = openingOf(group)?.tag.syntax
  expect(syntax !== undefined, 'group', `must be the tag that opens a group, as in ${EXAMPLE}`)
  expect(
    syntax !== 'comment' || groupEnd !== undefined,
    'groupEnd',
    'must be the comment that closes the group',
  )
  expect(tab !== '' || fence !== '', '', `needs "tab" or "fence", as in ${EXAMPLE}`)
  expect(
    /\$(?:labels?|slug|id|lang)\b/.test(group + tab + fence),
    '',
    'names no tab. Use $label or $labels',
  )
  const areImports =
    Array.isArray(imports) && imports.every((line) => readImports(String(line)).length > 0)
  expect(areImports, 'imports', `must be a list of lines such as "import Tabs from '@theme/Tabs'"`)
}
