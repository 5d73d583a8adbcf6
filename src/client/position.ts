let padded: HTMLElement | undefined

/**
 * Groups change their height on a switch, and would push the tab from under the pointer.
 * Call this before the switch, and what it returns afterwards.
 */
export function holdPosition(group: HTMLElement, tab: Element): () => void {
  const { top } = tab.getBoundingClientRect()
  const drift = (): number => tab.getBoundingClientRect().top - top
  const scroll = (): void => scrollBy({ top: drift(), behavior: 'instant' })
  return () => {
    padded?.style.removeProperty('padding-bottom')
    padded = group
    scroll()
    // The page may have become too short to scroll that far. A short one takes up some padding.
    for (let padding = 0, tries = 0; tries < 9 && drift() > 1; tries++) {
      padding += drift()
      group.style.paddingBottom = `${padding}px`
      scroll()
    }
  }
}
