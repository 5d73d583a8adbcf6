// What `init` writes has to pass the project's format check, also where Prettier is not installed yet.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { findNearest } from '../../config/file.js'
import { peek } from './find-site.js'

export interface Style {
  readonly indent: string
  readonly lineBreak: string
  readonly quote: string
  readonly semicolon: string
  /** Infinite in a project without Prettier. */
  readonly width: number
  readonly hasTrailingCommas: boolean
}

const CONFIG_FILES = [
  ...['', '.json', '.yaml', '.yml', '.json5', '.toml'].map((ending) => `.prettierrc${ending}`),
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
]

/** The text of the nearest Prettier config, or an empty one for a project that uses the defaults. */
function findConfig(folder: string): string | undefined {
  const manifest = peek(join(folder, 'package.json'))
  const file = CONFIG_FILES.map((name) => join(folder, name)).find((path) => existsSync(path))
  const own = /"prettier"\s*:\s*(\{[^}]*)/.exec(manifest)?.[1] ?? (file && peek(file))
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'))
  const found = own ?? (isTop ? undefined : findConfig(dirname(folder)))
  return found ?? (manifest.includes('"prettier"') ? '' : undefined)
}

/** The plain settings, which look alike in JSON, YAML, TOML, JavaScript and .editorconfig. */
function settingsIn(text: string): Record<string, string | undefined> {
  const pairs = text.matchAll(/(\w+)["']?[ \t]*[:=][ \t]*["']?(\w+)/g)
  return Object.fromEntries(Array.from(pairs, ([, name, value]) => [name, value]))
}

export function styleOf(folder: string): Style {
  const config = findConfig(folder)
  const own = settingsIn(config?.split(/\boverrides\b/)[0] ?? '')
  const editorConfig = peek(findNearest('.editorconfig', folder))
  const editor = settingsIn(/^\[\*\][\s\S]*?(?=^\[|$(?![\s\S]))/m.exec(editorConfig)?.[0] ?? '')
  const usesTabs = own.useTabs ? own.useTabs === 'true' : editor.indent_style === 'tab'
  const width = Number(own.printWidth ?? editor.max_line_length) || 80
  return {
    indent: usesTabs ? '\t' : ' '.repeat(Number(own.tabWidth ?? editor.indent_size) || 2),
    lineBreak: (own.endOfLine ?? editor.end_of_line) === 'crlf' ? '\r\n' : '\n',
    quote: config === undefined || own.singleQuote === 'true' ? "'" : '"',
    semicolon: own.semi === 'false' ? '' : ';',
    width: config === undefined ? Infinity : width,
    hasTrailingCommas: own.trailingComma !== 'none',
  }
}

interface Prettier {
  getFileInfo(path: string, options: object): Promise<{ ignored: boolean }>
  resolveConfig(path: string, options: object): Promise<object | null>
  format(text: string, options: object): string | Promise<string>
}

/** The new text as the project's own Prettier prints it, unless the old one was not in that form. */
export async function withPrettier(path: string, text: string): Promise<string> {
  if (findConfig(dirname(path)) === undefined) return text
  try {
    const prettier: Prettier = createRequire(path)('prettier')
    const ignorePath = findNearest('.prettierignore', dirname(path))
    if ((await prettier.getFileInfo(path, { ignorePath })).ignored) return text
    const config = await prettier.resolveConfig(path, { editorconfig: true })
    const options = { ...config, filepath: path }
    const old = peek(path)
    if ((await prettier.format(old, options)) !== old) return text
    return await prettier.format(text, options)
  } catch {
    // Without Prettier, or with a config that it rejects, the text is as close as `styleOf` gets.
    return text
  }
}
