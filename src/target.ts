// The type of every `remark-curl/targets/…`. The build makes one for each line of the registry.
import type { PublicTarget } from './targets/define.js'

declare const target: PublicTarget
export default target
