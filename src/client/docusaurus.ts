import { useStorageSlot } from '@docusaurus/theme-common'
import { type ReactNode, useState } from 'react'
import { indexToShow } from './choice.js'
import { type GroupProps, useChoiceEffects, watched, withProps } from './host-tabs.js'

/** Makes the Docusaurus tabs inside it follow `?lang=`, and show curl where they lack the choice. */
export function SyncedTabs(group: GroupProps): ReactNode {
  const { groupId, ids, children } = group
  const [choice, slot] = useStorageSlot(`docusaurus.tab.${groupId}`)
  useChoiceEffects(
    group,
    choice,
    () => slot.get(),
    (id) => slot.set(id),
  )

  // These tabs ignore a choice that they lack, and take no value. A new key starts them afresh.
  const [seen, setSeen] = useState({ choice, key: 0 })
  if (seen.choice !== choice) {
    const isLacking = choice !== null && !ids.includes(choice)
    setSeen({ choice, key: seen.key + Number(isLacking) })
  }
  const defaultValue = ids[indexToShow(groupId, ids, choice)]
  return watched(group, withProps(children, { key: seen.key, defaultValue }))
}
