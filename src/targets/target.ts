import type { Block } from '../curl/block.js'
import type { Feature, Obstacle, Request, RequestOperation } from '../request/model.js'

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
  /** Looks a request of the block up in the OpenAPI files, if there are any. */
  readonly operationOf?: (request: Request) => RequestOperation | undefined
}

/** The code of a tab, or why there is none. Without an obstacle, it is left out in silence. */
export type Rendering = { readonly code: string } | { readonly obstacles: readonly Obstacle[] }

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
  /** Called only for a block that uses nothing beyond `supports`. */
  render(block: Block, options: TargetOptions): Rendering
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

export function renderTab(target: Target, block: Block, options: TargetOptions): Rendering {
  const obstacles = block.requests.flatMap((request) => unsupported(target, request) ?? [])
  return obstacles.length > 0 ? { obstacles } : target.render(block, options)
}
