import { useEffect, useRef, useState } from 'preact/hooks'

/** A text up to this length can be converted between two keys. */
const LONGEST_FOLLOWED = 4000
const PAUSE_MS = 400

/** The text itself if it is short. A long one is given once typing pauses. */
export function useSettled(text: string): string {
  const settled = useRef(text)
  const [, show] = useState({})
  if (text.length <= LONGEST_FOLLOWED) settled.current = text
  useEffect(() => {
    if (text === settled.current) return
    const timer = setTimeout(() => {
      settled.current = text
      show({})
    }, PAUSE_MS)
    return () => clearTimeout(timer)
  }, [text])
  return settled.current
}
