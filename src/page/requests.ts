import { type Reading, readingsOf } from '../pipeline/readings.js'
import { isTooLarge } from '../rules/input-limit.js'
import { contentOf } from './check.js'
import { sourceOf } from './fence.js'
import { readFenceOptions } from './fence-options.js'
import { withoutMarkers } from './marker-comments.js'
import { metaOf } from './meta.js'
import type { Block, Page } from './model.js'
import type { PageSettings } from './settings.js'

/** The requests of a block that are compared with a spec. */
export function requestsIn(block: Block, settings: PageSettings): readonly Reading[] {
  const content = contentOf(block, settings)
  if (!content || content === 'windows' || isTooLarge(block.value)) return []
  if (readFenceOptions(metaOf(block), settings).noCheck) return []
  return readingsOf(withoutMarkers(sourceOf(block)).text, content === 'script', settings)
}

export const requestsOn = ({ fences }: Page, settings: PageSettings): Reading[] =>
  fences.flatMap((block) => requestsIn(block, settings))
