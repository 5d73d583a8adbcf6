import { mountValues } from './mount.js'

const NAME = 'remark-curl-values'

if (typeof customElements !== 'undefined' && !customElements.get(NAME)) {
  customElements.define(
    NAME,
    class extends HTMLElement {
      #unmount: (() => void) | undefined

      connectedCallback(): void {
        const mount = (): void => {
          if (this.isConnected) this.#unmount ??= mountValues(this)
        }
        // While the page loads, the element is connected before the tabs after it exist.
        if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', mount)
        else mount()
      }

      disconnectedCallback(): void {
        this.#unmount?.()
        this.#unmount = undefined
      }
    },
  )
}
