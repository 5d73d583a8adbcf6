// `?lang=python` in the address counts as a click on that tab.

/** By group id, the address whose tab was chosen. The reader's later clicks win over it. */
const followed = new Map<string | undefined, string>()

/** The index of the tab that the address names by id or label, or -1. It answers once for an address. */
export function linkedIndex(
  groupId: string | undefined,
  ids: readonly unknown[],
  labels: readonly unknown[],
): number {
  const address = location.pathname + location.search
  if (followed.get(groupId) === address) return -1
  const wanted = new URLSearchParams(location.search).get('lang')?.toLowerCase()
  const isWanted = (name: unknown): boolean => String(name).toLowerCase() === wanted
  const index = (ids.some(isWanted) ? ids : labels).findIndex(isWanted)
  followed.set(groupId, index < 0 ? '' : address)
  return index
}

/** A router changes the address without loading the page. Returns the way to stop listening. */
export function onNavigation(listener: () => void): () => void {
  const { navigation } = globalThis as { navigation?: EventTarget }
  navigation?.addEventListener('navigatesuccess', listener)
  return () => navigation?.removeEventListener('navigatesuccess', listener)
}
