import type { Pipeline } from 'unbash'
import type { RequestCase } from '../../support/cases.js'
import { Block, isCurl, type Variables } from './block.js'
import { confinePaths, namedFiles, pathInScratch, sampleContents } from './files.js'
import { redirectUrls, requireLoopback } from './origin.js'
import { findAll, forBash } from './script.js'
import { sampleVariables } from './variables.js'

/** A command that is safe to run, and the world that it expects. */
export interface Prepared {
  /** What the converter gets. */
  readonly source: string
  /** What bash gets. */
  readonly script: string
  readonly variables: Variables
  readonly files: ReadonlyMap<string, Buffer>
  /** Paths that the command writes to, whose folders must exist. */
  readonly outputs: readonly string[]
  /** The lower-case names given to -H. */
  readonly typedHeaders: ReadonlySet<string>
  /** A URL holds `{id}`, which the tabs keep and curl would glob. */
  readonly hasBracePlaceholder: boolean
  /** curl's output goes to another command. */
  readonly piped: boolean
  readonly compressed: boolean
  readonly digest: boolean
}

function pipesCurl({ commands }: Pipeline): boolean {
  return commands.slice(0, -1).some((command) => command.type === 'Command' && isCurl(command))
}

/** Aims a command at `origin` and at a scratch folder. Throws a `Refusal` where it cannot. */
export function prepare(command: Omit<RequestCase, 'id'>, origin: string): Prepared {
  const { unset = [], env = {} } = command
  const typed = new Block(command.source)
  const redirected = redirectUrls(typed, origin, unset)
  const variables = { ...sampleVariables(typed, unset), ...env, ...redirected.variables }
  const known = { ...variables, HOME: '.', PWD: '.' }
  const block = new Block(confinePaths(new Block(redirected.source), known))
  requireLoopback(block, origin, known)

  const files = new Map<string, Buffer>()
  const outputs: string[] = []
  for (const file of namedFiles(block, known)) {
    if (file.use === 'write') outputs.push(pathInScratch(file.path))
    else files.set(pathInScratch(file.path), sampleContents(file))
  }
  for (const [path, text] of Object.entries(command.files ?? {})) {
    files.set(pathInScratch(path), Buffer.from(text))
  }

  const values = (name: string): string[] => block.named(name).map((it) => block.valueOf(it, known))
  // Without --create-dirs, curl too needs the folder to be there.
  for (const folder of block.named('create-dirs').length > 0 ? [] : values('output-dir')) {
    const named = ['remote-name', ...values('output')]
    outputs.push(...named.map((name) => pathInScratch(`${folder || '.'}/${name}`)))
  }
  const headerNames = values('header').flatMap(
    (header) => /^[^:;]+(?=[:;])/.exec(header.toLowerCase()) ?? [],
  )
  return {
    source: block.source,
    script: forBash(block.source),
    variables,
    files,
    outputs,
    typedHeaders: new Set(headerNames),
    hasBracePlaceholder: values('url').some((url) => /\{[\w.-]+\}/.test(url)),
    piped: findAll<Pipeline>(block.tree, 'Pipeline').some(pipesCurl),
    digest: block.named('digest').length > 0,
    compressed: block.named('compressed').length > 0,
  }
}
