// Targets as users write and hold them. The pipeline takes them through `asTarget`.
import type { Block } from '../curl/block.js'
import type { Feature, Obstacle, Program, Request } from '../request/model.js'
import type { Target, TargetOptions } from './target.js'

/** One kind of tab. */
export interface PublicTarget extends Omit<Target, 'render'> {
  /** Why the tab cannot send this request, beyond what `supports` says. */
  decline?(request: Request, options: TargetOptions, block: Block): Obstacle | undefined
  /** Undefined leaves the tab out without a warning. */
  generate(block: Block, options: TargetOptions): string | undefined
}

export interface TargetDefinition {
  /** The name to use in `targets=` on a fence: letters, digits and hyphens. */
  readonly id: string
  readonly label: string
  /** The fence language that highlights the code. */
  readonly lang: string
  /** The transfer options that the code honours. A block with any other gets a warning and no tab. */
  readonly supports?: readonly Feature[]
  /** Returns why this request cannot be sent, which `unsupported-by-target` then reports. */
  decline?(request: Request): string | undefined
  /** Returns the code, or undefined to leave the tab out without a warning. */
  generate(
    program: Program,
    options: Pick<TargetOptions, 'style' | 'redirects'>,
  ): string | undefined
}

function withOperation(request: Request, options: TargetOptions | undefined): Request {
  const operation = options?.operationOf?.(request)
  return operation ? { ...request, operation } : request
}

/** Makes a tab of your own, for the `targets` option. */
export function defineTarget(definition: TargetDefinition): PublicTarget {
  const { id, label, lang, supports = [] } = definition
  const isName = (value: unknown): boolean => typeof value === 'string' && /^[\w+#.-]+$/.test(value)
  if (!isName(id) || !isName(lang) || !label || typeof definition.generate !== 'function') {
    throw new TypeError(
      'defineTarget needs an `id` and a `lang` without spaces, a `label` and a `generate` function.',
    )
  }
  return {
    id,
    label,
    lang,
    supports,
    decline(request, options) {
      const reason = definition.decline?.(withOperation(request, options))
      return reason ? { reason, span: request.spans.command } : undefined
    },
    generate(program, options) {
      const given = new Map(program.requests.map((it) => [it, withOperation(it, options)]))
      const steps = program.steps.map((step) =>
        step.kind === 'request'
          ? { ...step, request: given.get(step.request) ?? step.request }
          : step,
      )
      const { style, redirects } = options
      return definition.generate({ steps, requests: [...given.values()] }, { style, redirects })
    },
  }
}

/** Holds the `render` of a built-in target. A copy, which may have another `generate`, lacks it. */
const RENDER: unique symbol = Symbol.for('remark-curl.render')

/** What `remark-curl/targets/…` exports. */
export function asPublic({ render, ...facts }: Target): PublicTarget {
  const target: PublicTarget = {
    ...facts,
    decline(_, options, block) {
      const rendering = render(block, options)
      return 'obstacles' in rendering ? rendering.obstacles[0] : undefined
    },
    generate(block, options) {
      const rendering = render(block, options)
      return 'code' in rendering ? rendering.code : undefined
    },
  }
  return Object.defineProperty(target, RENDER, { value: render })
}

export function asTarget(target: PublicTarget & { readonly [RENDER]?: Target['render'] }): Target {
  const render: Target['render'] = (block, options) => {
    const obstacles = block.requests.flatMap((it) => target.decline?.(it, options, block) ?? [])
    const code = obstacles.length > 0 ? undefined : target.generate(block, options)
    return code === undefined ? { obstacles } : { code }
  }
  const { id, label, lang, supports = [], lacks } = target
  return { id, label, lang, supports, lacks, render: target[RENDER] ?? render }
}
