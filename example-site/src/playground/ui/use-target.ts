import { useEffect, useState } from 'preact/hooks'
import type { Target } from 'remark-curl/lite'

// A bundler splits only imports that it can list, and it cannot list a package's subpaths.
const modules = import.meta.glob<Target>('../../../../dist/targets/*.js', { import: 'default' })

/** Fetches a target when it is first picked. */
export function useTarget(id: string): { target: Target | undefined; hasFailed: boolean } {
  const [loaded, setLoaded] = useState<Record<string, Target | 'failed'>>({})
  useEffect(() => {
    modules[`../../../../dist/targets/${id}.js`]?.()
      .catch(() => 'failed' as const)
      .then((result) => setLoaded((earlier) => ({ ...earlier, [id]: result })))
  }, [id])
  const result = loaded[id]
  return { target: result === 'failed' ? undefined : result, hasFailed: result === 'failed' }
}
