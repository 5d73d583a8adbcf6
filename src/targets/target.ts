import type { Block } from '../curl/block.js'
import type { Feature, Obstacle, Request } from '../request/model.js'

export interface CurlStyle {
  /** `--silent --location`, `-s -L` or `-sL`. */
  readonly flags: 'long' | 'short' | 'combined'
  /** `'auto'` keeps a short command on one line. */
  readonly layout: 'auto' | 'one-line' | 'multi-line'
}

export interface TargetOptions {
  readonly style: 'concise' | 'production'
  readonly redirects: 'client' | 'curl'
  readonly curlStyle: CurlStyle | 'preserve'
}

/** One kind of tab. */
export interface Target {
  readonly id: string
  readonly label: string
  /** The fence language that highlights its code. */
  readonly lang: string
  /** `'everything'` is for tabs that hand the command to curl itself. */
  readonly supports: readonly Feature[] | 'everything'
  /** Why a feature is not in `supports`, as a clause that follows "since". */
  readonly lacks?: Readonly<Partial<Record<Feature, string>>>
  /** Why the tab cannot send this request, beyond what `supports` says. */
  decline?(request: Request, options: TargetOptions, block: Block): Obstacle | undefined
  /** Undefined leaves the tab out without a warning. */
  generate(block: Block, options: TargetOptions): string | undefined
}

/** What keeps the target from the request, whatever its own limits are. */
export function unsupported(
  { supports, lacks }: Pick<Target, 'supports' | 'lacks'>,
  request: Request,
): Obstacle | undefined {
  if (supports === 'everything') return undefined
  if (request.obstacles[0]) return request.obstacles[0]
  const use = request.features.find(({ feature }) => !supports.includes(feature))
  if (!use) return undefined
  const why = lacks?.[use.feature]
  const reason = `it cannot honour --${use.feature}${why ? `, since ${why}` : ''}`
  return { span: use.span, reason }
}

export function findObstacle(
  target: Target,
  request: Request,
  options: TargetOptions,
  block: Block,
): Obstacle | undefined {
  return unsupported(target, request) ?? target.decline?.(request, options, block)
}
