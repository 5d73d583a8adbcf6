'use client'

import type { ReactNode } from 'react'
import { indexToShow } from './choice.js'
import { type GroupProps, useChoice, withProps } from './host-tabs.js'

// Fumadocs keeps a group's choice in both stores, under the group's id.
function read(groupId: string): string | null {
  return sessionStorage.getItem(groupId) ?? localStorage.getItem(groupId)
}

function write(groupId: string, id: string): void {
  for (const store of [sessionStorage, localStorage]) store.setItem(groupId, id)
}

/** Makes the Fumadocs tabs inside it follow `?lang=`, and show curl where they lack the choice. */
export function SyncedTabs(group: GroupProps): ReactNode {
  const [choice, onValueChange] = useChoice(group, read, write)
  const value = group.ids[indexToShow(group.ids, choice)]
  return withProps(group.children, { value, onValueChange })
}
