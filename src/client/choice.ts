type GroupId = string | undefined

/** Holds what localStorage refused, until the next full page load. */
const unsaved = new Map<string, string>()

function load(key: string): string | null {
  try {
    return unsaved.get(key) ?? localStorage.getItem(key)
  } catch {
    return null
  }
}

function save(key: string, value: string): void {
  try {
    localStorage.setItem(key, value)
  } catch {
    unsaved.set(key, value)
  }
}

/** The tab that the reader last chose in groups with this id. */
export const recall = (groupId: GroupId): string | null => load(`remark-curl:${groupId}`)

export const remember = (groupId: GroupId, id: string): void => save(`remark-curl:${groupId}`, id)

const isHandWritten = (id: string | null): boolean => Boolean(id?.startsWith('tab:'))

const languageKey = (groupId: GroupId): string => `remark-curl-v1:language:${groupId}`

/** Keeps the reader's language for the time when they choose a hand-written tab, such as "SDK". */
export function keepLanguage(groupId: GroupId, choice: string | null): void {
  if (choice && !isHandWritten(choice)) save(languageKey(groupId), choice)
}

/** A group that lacks the chosen tab shows the reader's language, or else curl, which all can read. */
export function indexToShow(
  groupId: GroupId,
  ids: readonly (string | null)[],
  choice: string | null,
): number {
  const language = isHandWritten(choice) ? load(languageKey(groupId)) : null
  const wanted = choice ? [choice, language, 'curl'] : []
  return wanted.map((id) => ids.indexOf(id)).find((index) => index >= 0) ?? 0
}

/** Another window may change the choice, also while this page waits in the history. */
export function onOutsideChoice(listener: () => void): void {
  addEventListener('storage', listener)
  addEventListener('pageshow', listener)
}
