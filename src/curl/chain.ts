// A second view of a block, for the tabs that can read a response: curl inside `$(…)` is a request
// like the others, and a simple jq path is part of its request.

import type { Program, Request, Step } from '../request/model.js'
import type { ChainedRequest, JsonPath, Selection } from '../request/selection.js'
import { type Constant, type Expansion, soleExpansion } from '../request/value.js'
import type { Call, Script } from '../shell/bash/script.js'
import { type Block, placeSteps, withoutUnusedConstants } from './block.js'
import { readCommand } from './command.js'
import { readJsonPath } from './jq.js'
import { type Reading, readRequests } from './request.js'
import { expandVariables } from './variables.js'

export interface Chain extends Program {
  readonly requests: readonly ChainedRequest[]
}

/** A substitution that a program can work out by itself. */
interface Capture {
  readonly call: Call
  readonly request: Request
  readonly path: JsonPath | undefined
  /** Whether `base64` encodes what jq prints. */
  readonly isEncoded: boolean
}

const ADDS_TO_OUTPUT = ['write-out', 'trace', 'trace-ascii', 'stderr', 'libcurl']
const BASE64 = /^base64(?: -w ?0| --wrap[= ]0)?$/

/** Whether curl prints one response's body, and nothing else. */
function printsOnlyBody({ request: { output }, call, args }: Reading, source: string): boolean {
  const isRedirected = call.redirections.some(({ start, end }) =>
    /^(?:[1&]?>|2>&)/.test(source.slice(start, end)),
  )
  return (
    output.body === 'print' &&
    !output.headers &&
    !output.stream &&
    !isRedirected &&
    args.all(...ADDS_TO_OUTPUT).length === 0
  )
}

function readCapture(call: Call, source: string): Capture | undefined {
  const command = readCommand(call)
  const [transfer, ...later] = expandVariables(command)
  const isWhole = transfer?.args.list.every(({ option, value }) => value || !option?.takesValue)
  if (!transfer || !isWhole || later.length + command.unknown.length > 0) return undefined
  const [reading] = transfer.args.all('url').length === 1 ? readRequests(call, transfer) : []
  if (!reading || !printsOnlyBody(reading, source)) return undefined
  const [first, ...rest] = call.filters
  const path = first && readJsonPath(first, source)
  const after = rest.map(({ start, end }) => source.slice(start, end)).join('|')
  const isSimple = path && !path.inEach && (after === '' || BASE64.test(after))
  if (first && !isSimple) return undefined
  return { call, request: reading.request, path, isEncoded: after !== '' }
}

/** The paths that the block's own requests are piped through. `jq .` selects nothing. */
function printedPaths({ readings, script }: Block): Map<Request, JsonPath> {
  const { source } = script.layout
  const paths = new Map<Request, JsonPath>()
  for (const [index, reading] of readings.entries()) {
    const { call, request } = reading
    const [filter, next] = call.filters
    const isAlone = readings[index - 1]?.call !== call && readings[index + 1]?.call !== call
    const path = filter && !next && isAlone ? readJsonPath(filter, source) : undefined
    const selects = path && (path.keys.length > 0 || path.inEach)
    if (selects && printsOnlyBody(reading, source)) paths.set(request, path)
  }
  return paths
}

/** Copies steps, with a request and a constant in place of each capture. */
class Linker {
  readonly selections = new Map<Request, Selection>()
  private readonly copies = new Map<unknown, unknown>()
  /** The shell variables of the block, and the names given since. */
  private readonly names: Set<string>
  /** The captures in the step that is being copied. */
  private found: Capture[] = []

  constructor(
    private readonly script: Script,
    private readonly paths: ReadonlyMap<Request, JsonPath>,
  ) {
    const mentions = script.layout.source.matchAll(/\$\{?(\w+)|\b(\w+)=/g)
    this.names = new Set(Array.from(mentions, ([, read, set]) => read ?? set ?? ''))
  }

  link(step: Step): Step[] {
    this.found = []
    const copy = this.copy(step)
    const path = step.kind === 'request' && this.paths.get(step.request)
    if (path && copy.kind === 'request') {
      this.selections.set(copy.request, { path, constant: undefined })
    }
    // Bash runs an inner substitution first, and otherwise goes from left to right.
    const captures = this.found.sort((a, b) => a.call.end - b.call.end)
    const before = captures.map(({ request }): Step => ({ kind: 'request', request }))
    const last = captures.at(-1)
    const isAssigned =
      last &&
      copy.kind === 'constant' &&
      this.selections.get(last.request)?.constant === copy.constant
    return isAssigned ? before : [...before, copy]
  }

  private copy<Node>(node: Node): Node {
    if (typeof node !== 'object' || node === null) return node
    if (!this.copies.has(node)) this.copies.set(node, this.replace(node) ?? this.copyParts(node))
    return this.copies.get(node) as Node
  }

  private copyParts(node: object): object {
    if (Array.isArray(node)) return node.map((part) => this.copy(part))
    // A fallback runs only where it is needed, so its request cannot go first.
    if ('fallback' in node) return node
    return Object.fromEntries(Object.entries(node).map(([key, part]) => [key, this.copy(part)]))
  }

  /** What stands for a capture, or for a constant that is assigned one. */
  private replace(node: object): Expansion | undefined {
    const assigned = isConstant(node) ? node : undefined
    const substitution = assigned ? soleExpansion(assigned.value) : (node as Expansion)
    const call = substitution && this.script.substitutions.get(substitution)
    const capture = call && readCapture(call, this.script.layout.source)
    if (!capture || (assigned && capture.isEncoded)) return undefined
    const { path, isEncoded } = capture
    const constant = assigned ?? this.constantFor(substitution, path)
    const request = this.copy(capture.request)
    this.selections.set(request, { path, constant })
    this.found.push({ ...capture, request })
    this.copies.set(substitution, constant)
    return isEncoded ? { kind: 'base64', of: [constant, '\n'] } : constant
  }

  private constantFor(substitution: Expansion, path: JsonPath | undefined): Constant {
    const key = path?.keys.findLast((it) => /^[A-Za-z]\w*$/.test(String(it))) ?? 'reply'
    // In a shell, a name in capitals may be one that the environment relies on.
    const wanted = String(key).replace(/^[^a-z]+$/, (name) => name.toLowerCase())
    const name = this.names.has(wanted) ? `${wanted}_${this.names.size}` : wanted
    this.names.add(name)
    return { kind: 'constant', name, value: [substitution], known: undefined }
  }
}

const isConstant = (node: object): node is Constant => 'known' in node

interface Linked {
  /** With every constant, also one that the block does not use. */
  readonly steps: readonly Step[]
  readonly selections: ReadonlyMap<Request, Selection>
}

export function linkSteps(block: Block): Linked {
  const linker = new Linker(block.script, printedPaths(block))
  const steps = placeSteps(block.script, block.readings).flatMap((step) => linker.link(step))
  return { steps, selections: linker.selections }
}

function readChain(block: Block): Chain | undefined {
  const { steps: linked, selections } = linkSteps(block)
  if (selections.size === 0) return undefined
  const used = new Set<unknown>()
  const requests: ChainedRequest[] = []
  const steps = withoutUnusedConstants(linked, used).map((step): Step => {
    if (step.kind !== 'request') return step
    const wanted = selections.get(step.request)
    const isKept = used.has(wanted?.constant)
    const request = {
      ...step.request,
      selection: wanted && { path: wanted.path, constant: isKept ? wanted.constant : undefined },
    }
    requests.push(request)
    return { kind: 'request', request }
  })
  return { steps, requests }
}

const chains = new WeakMap<Block, Chain | undefined>()

/** Undefined for a block that takes nothing from a response, as most do. */
export function chainOf(block: Block): Chain | undefined {
  const mayChain =
    block.script.substitutions.size > 0 ||
    block.commands.some(({ call }) => call.filters.length > 0)
  if (!mayChain) return undefined
  if (!chains.has(block)) chains.set(block, readChain(block))
  return chains.get(block)
}
