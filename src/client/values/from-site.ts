// The site's script and ours may be separate bundles, so they meet on the global object.
type SiteValues = Readonly<Record<string, string | undefined>>

export const SITE_EVENT = 'remark-curl:values'

const shared = (): { remarkCurlValues?: SiteValues } => globalThis as object

export const siteValues = (): SiteValues => shared().remarkCurlValues ?? {}

/**
 * Fills in values for the reader, on a site with `readerValues`. They are not stored, so call it on
 * each page load. `undefined` takes one away, and what the reader types comes first.
 */
export function setValues(values: SiteValues): void {
  // On a server, one reader's key must not stay for the next.
  if (typeof document === 'undefined') return
  // The newest come last, since one value may go by several spellings.
  const older = Object.entries(siteValues()).filter(([name]) => !(name in values))
  shared().remarkCurlValues = { ...Object.fromEntries(older), ...values }
  dispatchEvent(new Event(SITE_EVENT))
}
