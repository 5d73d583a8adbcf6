// `?lang=python` in the address counts as a click on that tab, and a click puts it there.
import { findByName } from '../text/target-names.js'

interface TabName {
  readonly id: string
  readonly label: string
}

/** In `?lang=C#`, the browser takes the last character for the start of an anchor. */
const address = (): URL => new URL(location.href.replace(/([?&]lang=c)#(?![\w%-])/i, '$1%23'))

const withoutAnchor = (url: string): string | undefined => url.split('#')[0]

/** By group id, the address whose tab was chosen. The reader's later clicks win over it. */
const followed = new Map<string | undefined, string | undefined>()
/** The address that the reader came back to, by the history or by a reload. */
let revisited: string | undefined
/** The last `lang` that named a tab. Any other belongs to the site, as `?lang=fr` does. */
let ownName: string | null = null

const { navigation } = globalThis as { navigation?: EventTarget }

function noteRevisit(event: Event & { navigationType?: string }): void {
  const { navigationType = 'traverse' } = event
  if (navigationType === 'traverse') revisited = withoutAnchor(location.href)
}

if (typeof document !== 'undefined') {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  if (load && /reload|back/.test(load.type)) revisited = withoutAnchor(load.name)
  // Either comes before the router draws the page. Older browsers have only the second.
  navigation?.addEventListener('currententrychange', noteRevisit)
  addEventListener('popstate', noteRevisit, true)
}

/** The id of the tab that the address names. It answers once for an address. */
export function linkedTab(
  groupId: string | undefined,
  tabs: readonly TabName[],
  saved: string | null,
): string | undefined {
  const here = withoutAnchor(location.href)
  if (here !== revisited) revisited = undefined
  if (followed.get(groupId) === here) return undefined
  const name = address().searchParams.get('lang')
  const tab = findByName(name ?? '', tabs)
  if (tab) ownName = name
  followed.set(groupId, tab && here)
  return revisited && saved ? undefined : tab?.id
}

/** Makes the address a link to this tab, without a new entry in the history. */
export function showInAddress(groupId: string | undefined, id: string): void {
  const url = address()
  const name = url.searchParams.get('lang')
  if (name && name !== ownName) return
  ownName = id.replace(/^tab:/, '')
  // Not through `searchParams`, which would write the site's own parameters in another way.
  const others = url.search.split(/^\?|&/).filter((pair) => pair && !/^lang(?:=|$)/.test(pair))
  url.search = [...others, `lang=${encodeURIComponent(ownName)}`].join('&')
  followed.set(groupId, withoutAnchor(url.href))
  try {
    history.replaceState(history.state, '', url)
  } catch {
    // A sandboxed frame may not change its address.
  }
}

/** A router changes the address without loading the page. Returns the way to stop listening. */
export function onNavigation(listener: () => void): () => void {
  navigation?.addEventListener('navigatesuccess', listener)
  return () => navigation?.removeEventListener('navigatesuccess', listener)
}
