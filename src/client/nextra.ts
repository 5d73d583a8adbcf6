'use client'

import { Tabs } from 'nextra/components'
import { createElement, type ReactElement, type ReactNode } from 'react'
import { indexToShow, recall, remember } from './choice.js'
import { type GroupProps, useChoice, watched } from './host-tabs.js'

/** Nextra's tabs, synced by id. Its own `storageKey` goes by position, and our groups differ in tabs. */
export function SyncedTabs(group: GroupProps): ReactElement {
  const { groupId, ids, labels, children } = group
  const [choice, choose] = useChoice(group, recall, remember)
  const selectedIndex = indexToShow(groupId, ids, choice)
  const onChange = (index: number): void => choose(ids[index] ?? '')
  const tabs = createElement(Tabs, { items: labels, selectedIndex, onChange }, children)
  return watched(group, tabs)
}

export function Tab({ children }: { readonly children?: ReactNode }): ReactElement {
  return createElement(Tabs.Tab, null, children)
}
