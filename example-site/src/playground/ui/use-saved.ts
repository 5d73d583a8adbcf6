import { useLayoutEffect, useRef } from 'preact/hooks'
import { FIRST_COMMAND } from '../presets.js'
import { saveWork, type Work } from '../saved-work.js'

const askBeforeLeaving = (event: Event): void => event.preventDefault()

/** Saves each change. Where it cannot, the browser asks before the page is left. */
export function useSaved(work: Work): void {
  const hasChanged = useRef(false)
  useLayoutEffect(() => {
    const isSafe = !hasChanged.current || saveWork(work) || ['', FIRST_COMMAND].includes(work.text)
    hasChanged.current = true
    if (!isSafe) addEventListener('beforeunload', askBeforeLeaving)
    return () => removeEventListener('beforeunload', askBeforeLeaving)
  }, Object.values(work))
}
