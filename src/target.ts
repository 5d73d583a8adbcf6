// The type of every `remark-curl/targets/…`. The build makes those modules from the registry.
import type { Target } from './targets/target.js'

declare const target: Target
export default target
