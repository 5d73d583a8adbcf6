import { mountValues } from './mount.js'

const mounted = new Map<HTMLElement, () => void>()

function mountAll(): void {
  for (const [root, unmount] of mounted) {
    if (!root.isConnected && mounted.delete(root)) unmount()
  }
  for (const root of document.querySelectorAll<HTMLElement>('.remark-curl-values')) {
    if (!mounted.has(root)) mounted.set(root, mountValues(root))
  }
}

/** Vue must hydrate the code before that changes. Later pages arrive by client-side navigation. */
function startAfterHydration(): void {
  if (!('__vue_app__' in (document.querySelector('#app') ?? {}))) {
    requestAnimationFrame(startAfterHydration)
    return
  }
  new MutationObserver(mountAll).observe(document.body, { childList: true, subtree: true })
  mountAll()
}

if (typeof document !== 'undefined') startAfterHydration()
