// Stands in for localStorage where that is blocked.
const choices = new Map<string | undefined, string>()

/** The tab that the reader last chose in groups with this id. */
export function recall(groupId: string | undefined): string | null {
  try {
    return choices.get(groupId) ?? localStorage.getItem(`remark-curl:${groupId}`)
  } catch {
    return null
  }
}

export function remember(groupId: string | undefined, tab: string): void {
  choices.set(groupId, tab)
  try {
    localStorage.setItem(`remark-curl:${groupId}`, tab)
  } catch {
    // The choice then lasts until the next full page load.
  }
}

/** Groups further up change their height on a switch, and would push `anchor` from under the pointer. */
export function keepInPlace(anchor: Element, change: () => void): void {
  const { top } = anchor.getBoundingClientRect()
  change()
  scrollBy({ top: anchor.getBoundingClientRect().top - top, behavior: 'instant' })
}

/** Where a group lacks the chosen tab it shows curl, which every reader of an API can read. */
export function indexToShow(ids: readonly unknown[], choice: unknown): number {
  if (ids.includes(choice)) return ids.indexOf(choice)
  return choice ? Math.max(0, ids.indexOf('curl')) : 0
}
