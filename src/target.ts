// The type of every `remark-curl/targets/…`. The build makes those modules from the registry.
import type { PublicTarget } from './targets/define.js'

declare const target: PublicTarget
export default target
