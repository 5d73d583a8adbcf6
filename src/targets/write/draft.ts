// For tabs whose limits lie in the text itself, and so show only while it is being written.
import type { Block } from '../../curl/block.js'
import type { Obstacle } from '../../request/model.js'
import { concat, type Expansion, type Value } from '../../request/value.js'
import type { Span } from '../../text/diagnostic.js'
import type { Rendering, Target, TargetOptions } from '../target.js'

/** Keeps a chain such as `B=$A$A; C=$B$B` from growing without bound. */
const MOST_INLINED = 1 << 21

export class Draft {
  /** The first reason why the tab cannot be shown. */
  obstacle: Obstacle | undefined
  /** What is being written, and so what a refusal points at. */
  span: Span = { start: 0, end: 1 }
  private inlined = 0

  /** Returns text to go on with, which is never shown. */
  refuse(reason: string, { start, end }: Span = this.span): '' {
    this.obstacle ??= { reason, span: { start, end } }
    return ''
  }

  finish(code: string): Rendering {
    return this.obstacle ? { obstacles: [this.obstacle] } : { code }
  }

  /** The value with its constants written out, but for those that `keeps` accepts. */
  inline(value: Value, keeps?: (constant: Expansion) => boolean): Value {
    const parts: (string | Expansion)[] = []
    const pending = value.toReversed()
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      if (typeof part === 'string' || part.kind !== 'constant' || keeps?.(part)) parts.push(part)
      else if (this.inlined > MOST_INLINED) this.refuse('its constants are too long to write out')
      else {
        for (const inner of part.value.toReversed()) {
          this.inlined += typeof inner === 'string' ? inner.length : 1
          pending.push(inner)
        }
      }
    }
    return concat(parts)
  }
}

/** A target's `render`, from a function that writes its code into a draft. */
export function drafted(
  write: (block: Block, options: TargetOptions, draft: Draft) => string,
): Target['render'] {
  return (block, options) => {
    const draft = new Draft()
    return draft.finish(write(block, options, draft))
  }
}
