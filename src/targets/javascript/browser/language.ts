import { hasNonAscii, isBinary, known, outline, type Value } from '../../../request/value.js'
import type { TargetOptions } from '../../target.js'
import type { Draft } from '../../write/draft.js'
import { escapeInvisible, quoted } from '../../write/escape.js'
import { suggestName } from '../../write/scope.js'
import { braces } from '../../write/syntax.js'
import type { Fallback, Primitives } from '../../write/tables.js'
import { JavaScriptWriter } from '../language.js'
import { array, call, declare } from '../syntax.js'

/** What the code calls, and what a script cannot declare. */
const GLOBALS = [
  'ask',
  'btoa',
  'document',
  'download',
  'location',
  'prompt',
  'send',
  'top',
  'window',
]

const ASK = `function ask(name) {
  const value = prompt(name);
  if (!value) {
    throw new Error(\`\${name} is required\`);
  }
  return value;
}`

/** A path as the command has it. Undefined if more than variables go into it. */
function typedPath(path: Value): string | undefined {
  const parts = path.map((part) =>
    typeof part === 'object' && part.kind === 'variable' ? `\${${part.name}}` : known([part]),
  )
  return parts.includes(undefined) ? undefined : parts.join('')
}

/** A page has no environment and no disk: it asks for a variable, and takes a file from an input. */
export class BrowserWriter extends JavaScriptWriter {
  /** These replace the ones of Node. */
  private readonly inPage: Primitives = {
    env: (name) => this.readOnce(name, call('prompt', [quoted(name)])),
    requiredEnv: (name) => call(this.helper('ask', ASK), [quoted(name)]),
    file: (source) => {
      const path = typedPath(source.path) ?? this.refuse('a browser cannot work out a path')
      const wanted = suggestName(source).replace(/^content$/, '')
      return this.scope.once(`<${path}`, `${wanted} file`, (name) => {
        this.scope.add(`// Choose ${escapeInvisible(path)} in <input type="file" id="${name}">.`)
        return declare(name, [call('document.getElementById', [quoted(name)]), '.files[0]'])
      })
    },
    stdin: () => this.refuse('a browser has no standard input'),
    command: () => this.refuse('a browser cannot run another program'),
    readText: (source) =>
      this.variable(suggestName(source), ['await ', this.read(source), '.text()']),
    encode: (text) => this.content(text, 'body'),
    joinBytes: (pieces) => call('new Blob', [array(pieces)]),
    base64: ({ of }) => {
      if (known(of) !== undefined && !hasNonAscii(of)) return call('btoa', [this.text(of)])
      const bytes = isBinary(of)
        ? ['await ', this.bytes(of, 'body'), '.bytes()']
        : call('new TextEncoder().encode', [this.text(of)])
      return `${this.variable(outline(of).includes(':') ? 'credentials' : 'bytes', bytes)}.toBase64()`
    },
    basename: ({ of }) => [this.read({ kind: 'file', path: of }), '.name'],
    'media-type': () => this.refuse("a browser guesses a file's media type otherwise than curl"),
  }

  constructor(options: TargetOptions, draft: Draft) {
    super(options, draft)
    this.primitives = { ...this.primitives, ...this.inPage }
    for (const name of GLOBALS) this.scope.fresh(name)
  }

  override use(module: string): string {
    return this.refuse(`a browser has no ${module}`)
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const asked = `prompt(${quoted(name)})`
    if (statements.length === 0)
      return this.variable(name, [asked, orEmpty ? ' || ' : ' ?? ', otherwise])
    const local = this.scope.hoist(name, (fresh) => `let ${fresh} = ${asked};`)
    const isMissing = orEmpty ? `!${local}` : `${local} === null`
    this.scope.add(braces(`if (${isMissing})`, [...statements, [local, ' = ', otherwise, ';']]))
    return local
  }
}
