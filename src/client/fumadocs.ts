'use client'

import type { ReactNode } from 'react'
import { indexToShow } from './choice.js'
import { type GroupProps, useChoice, watched, withProps } from './host-tabs.js'

// Fumadocs keeps a group's choice in both stores, under the group's id. It prefers the one of this
// window, so that has to follow what other windows choose.
function read(groupId: string): string | null {
  const shared = localStorage.getItem(groupId)
  if (shared !== null) sessionStorage.setItem(groupId, shared)
  return sessionStorage.getItem(groupId)
}

function write(groupId: string, id: string): void {
  for (const store of [sessionStorage, localStorage]) store.setItem(groupId, id)
}

/** Makes the Fumadocs tabs inside it follow `?lang=`, and show curl where they lack the choice. */
export function SyncedTabs(group: GroupProps): ReactNode {
  const [choice, onValueChange] = useChoice(group, read, write)
  const value = group.ids[indexToShow(group.groupId, group.ids, choice)]
  return watched(group, withProps(group.children, { value, onValueChange }))
}
