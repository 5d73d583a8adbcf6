// The two ways in which a host's config takes remark-curl.
import type {
  AnyNode,
  ArrayExpression,
  FunctionDeclaration,
  Identifier,
  MemberExpression,
  Node,
  ObjectExpression,
  Property,
} from 'acorn'
import type { Edit } from '../../text/diagnostic.js'
import { type ConfigModule, insert, UnusualConfig } from './config-module.js'

export interface Wiring {
  edits(config: ConfigModule, specifier: string): Edit[]
  /** What to write by hand. */
  lines(specifier: string, isCommonJs: boolean): string[]
}

const TRANSPARENT = ['ParenthesizedExpression', 'TSSatisfiesExpression', 'TSAsExpression']
const DEEPEST = 20

/** Refuses a constant that other code may change in a way that would drop our entry from `list`. */
function expectSettled(config: ConfigModule, constant: Identifier, list: string): void {
  const declaration = config.constant(constant.name)
  const others = config
    .variables()
    .filter(({ name, start }) => name === constant.name && start !== constant.start)
  // The declaration, an addition to the list, or another property.
  const declared = others.findLast(({ start }) => start < (declaration?.start ?? 0))
  const harmless = new RegExp(
    String.raw`^(?:(?:\.${list})?[?!]?\.(?:push|unshift)\(|\.(?!(?:${list}|length|splice|pop|shift|fill)\b)\w)`,
  )
  if (others.some((use) => use !== declared && !harmless.test(config.code.slice(use.end)))) {
    throw new UnusualConfig(`other code in it may replace its ${list}`)
  }
}

/** Follows constants, types and `defineConfig(…)` to the literal that holds or is `list`. */
function literalOf(
  config: ConfigModule,
  start: Node | undefined,
  list: string,
): AnyNode | undefined {
  let node = start as AnyNode | undefined
  for (let depth = 0; node && depth < DEEPEST; depth++) {
    if (TRANSPARENT.includes(node.type)) node = (node as { expression: AnyNode }).expression
    else if (node.type === 'Identifier') {
      const value = config.constant(node.name)
      if (value) expectSettled(config, node, list)
      node = value
    } else if (node.type === 'CallExpression' && config.source(node.callee) === 'defineConfig') {
      node = node.arguments[0] ?? node
    } else if (node.type === 'CallExpression' && config.source(node).endsWith('.filter(Boolean)')) {
      node = (node.callee as MemberExpression).object
    } else return node
  }
  return node
}

/** The indentation of a node that starts its line. */
function indentationOf({ text }: ConfigModule, { start }: Node): string | undefined {
  return /\n([ \t]*)$/.exec(text.slice(0, start))?.[1]
}

/** Puts each element of a one-line array on a line of its own, and a new one after them. */
function unfold(config: ConfigModule, list: ArrayExpression, item: string): Edit[] {
  const { text, lineBreak, indent, style } = config
  const margin = /[ \t]*/.exec(text.slice(text.lastIndexOf('\n', list.start) + 1))?.[0] ?? ''
  const items = [...list.elements.map((it) => (it ? text.slice(it.start, it.end) : '')), item]
  const lines = items.map((it) => lineBreak + margin + indent + it).join(',')
  const end = `${style.hasTrailingCommas ? ',' : ''}${lineBreak}${margin}`
  return [{ start: list.start + 1, end: list.end - 1, text: lines + end }]
}

/** Adds a last element or property, laid out like the one before it. */
function append(
  config: ConfigModule,
  list: ArrayExpression | ObjectExpression,
  item: string,
): Edit[] {
  const { text, code, lineBreak } = config
  const last = (list.type === 'ArrayExpression' ? list.elements : list.properties).at(-1)
  const contentEnd = text.slice(0, list.end - 1).trimEnd().length
  const endsLine = text.slice(contentEnd, list.end).includes('\n')
  const isPlainLine =
    list.type === 'ArrayExpression' && !/\n|\/\*/.test(text.slice(list.start, list.end))
  if (isPlainLine && !config.hasRoom(list.start, item.length + 2)) return unfold(config, list, item)
  if (!last && !endsLine) {
    const padded = list.type === 'ArrayExpression' ? item : ` ${item} `
    return [insert(list.start + 1, padded)]
  }
  const indentation = last
    ? indentationOf(config, last)
    : (/[ \t]*$/.exec(text.slice(0, list.end - 1))?.[0] ?? '') + config.indent
  if (last && (indentation === undefined || !endsLine)) return [insert(last.end, `, ${item}`)]
  const hasComma = !last || code.slice(last.end, list.end).includes(',')
  const line = insert(contentEnd, `${lineBreak}${indentation}${item}${hasComma ? ',' : ''}`)
  return hasComma ? [line] : [insert(last.end, ','), line]
}

function addToProperty(config: ConfigModule, name: string, item: string): Edit[] {
  const object = literalOf(config, config.exported, name)
  if (object && config.source(object) === 'defineConfig()') {
    return [insert(object.end - 1, `{ ${name}: [${item}] }`)]
  }
  if (object?.type !== 'ObjectExpression') {
    throw new UnusualConfig('its default export is not an object written in this file')
  }
  // A spread or a computed key may hold the list too, and the last one wins.
  const source = object.properties.findLast(
    (property) =>
      property.type === 'SpreadElement' ||
      property.computed ||
      config.source(property.key).replace(/['"]/g, '') === name,
  )
  if (!source) return append(config, object, `${name}: [${item}]`)
  const list = (source as Property).computed
    ? undefined
    : literalOf(config, (source as Property).value, name)
  if (list?.type === 'ArrayExpression') return append(config, list, item)
  throw new UnusualConfig(`its ${name} are not a list written in this file`)
}

/** The name of `export default function name`, if code outside the function needs it. */
function sharedName(config: ConfigModule, exported: Node): string | undefined {
  const name = exported.type === 'FunctionDeclaration' && (exported as FunctionDeclaration).id?.name
  const isOutside = ({ start }: Node): boolean => start < exported.start || start >= exported.end
  return config.variables().find((use) => use.name === name && isOutside(use))?.name
}

/** The wrapper copies the config, so it would miss what later lines set. */
function expectComplete(config: ConfigModule, exported: Node): void {
  if (exported.type.includes('Function')) return
  const names = new Set(config.variables(exported).map(({ name }) => name))
  const later = config.statements.filter(
    ({ start, type }) =>
      start > exported.end && /^(?:Expression|If|For\w*|Try)Statement$/.test(type),
  )
  const changed = config
    .variables(later)
    .find(({ name }) => names.has(name) && config.constant(name))
  if (changed) throw new UnusualConfig(`it goes on using \`${changed.name}\` after the export`)
}

/** Prettier would put a call inside ours on lines of its own, and so indent the whole config. */
function wouldReflow(config: ConfigModule, exported: Node, added: number): boolean {
  if (config.style.width === Infinity || exported.type === 'FunctionDeclaration') return false
  const isLongCall =
    !/^(?:Object|ArrowFunction|Function)/.test(exported.type) &&
    config.source(exported).includes('\n')
  return isLongCall || !config.hasRoom(exported.start, added)
}

/** `const config = …`, and below it the export. */
function wrapAsConstant(config: ConfigModule, exported: Node, wrapper: string): Edit[] {
  const { start, end } = config.statements.find(({ end }) => end >= exported.end) ?? exported
  const taken = new Set(config.variables().map(({ name }) => name))
  const name = ['config', 'site'].find((it) => !taken.has(it)) ?? config.freeName('siteConfig')
  const keyword = config.text.slice(start, exported.start)
  const line = `${keyword}${wrapper}(${name})${config.semicolon}`
  const comment = /^[ \t]*\/\/.*/.exec(config.text.slice(end))?.[0] ?? ''
  return [
    { start, end: exported.start, text: `const ${name} = ` },
    insert(end + comment.length, config.lineBreak.repeat(2) + line),
  ]
}

/** `export default withCurl(…)`, which takes whatever the host takes: object, promise or function. */
export const wrapExport: Wiring = {
  edits(config, specifier) {
    const { exported } = config
    if (!exported) throw new UnusualConfig('it has no default export')
    const name = config.freeName('withCurl')
    expectComplete(config, exported)
    const shared = sharedName(config, exported)
    if (shared) {
      // The function stays a declaration, which is hoisted above the export.
      const wrapped = `${name}(${shared})${config.semicolon}${config.lineBreak.repeat(2)}`
      return [config.addImport(name, specifier), insert(exported.start, wrapped)]
    }
    if (wouldReflow(config, exported, name.length + 2)) {
      return [config.addImport(name, specifier), ...wrapAsConstant(config, exported, name)]
    }
    // Unlike an expression, `export default function` needs no semicolon.
    const end = exported.type === 'FunctionDeclaration' ? config.semicolon : ''
    return [
      config.addImport(name, specifier),
      insert(exported.start, `${name}(`),
      insert(exported.end, `)${end}`),
    ]
  },
  lines: (specifier, isCommonJs) =>
    isCommonJs
      ? [`const withCurl = require('${specifier}')`, 'module.exports = withCurl(module.exports)']
      : [`import withCurl from '${specifier}'`, 'export default withCurl(config)'],
}

/** `property: [remarkCurl()]`. With `helper`, the module of `defineConfig`, the export is optional. */
export function addToList(property: string, helper?: string): Wiring {
  return {
    edits(config, specifier) {
      const name = config.freeName('remarkCurl')
      const ourImport = config.addImport(name, specifier)
      if (config.exported || !helper) {
        return [ourImport, ...addToProperty(config, property, `${name}()`)]
      }
      const { text, lineBreak, indent, semicolon } = config
      const member = `${indent}${property}: [${name}()]${config.style.hasTrailingCommas ? ',' : ''}`
      const lines = ['export default defineConfig({', member, '})']
      const gap = lineBreak.repeat(text.endsWith('\n') ? 1 : 2)
      const exported = insert(text.length, gap + lines.join(lineBreak) + semicolon + lineBreak)
      const hasHelper = config.freeName('defineConfig') !== 'defineConfig'
      const helperImport = hasHelper ? [] : [config.addImport('{ defineConfig }', helper)]
      return [...helperImport, ourImport, exported]
    },
    lines: (specifier) => [
      `import remarkCurl from '${specifier}'`,
      `export default defineConfig({ ${property}: [remarkCurl()] })`,
    ],
  }
}
