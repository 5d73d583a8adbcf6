// What the components share that steer a host's own React tabs.
import {
  Children,
  cloneElement,
  createElement,
  isValidElement,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useSyncExternalStore,
} from 'react'
import { keepLanguage, onOutsideChoice } from './choice.js'
import { linkedTab, onNavigation, showInAddress } from './link.js'
import { holdPosition } from './position.js'
import { revealTabs } from './reveal.js'

export interface GroupProps {
  readonly groupId: string
  readonly ids: readonly string[]
  readonly labels: readonly string[]
  readonly children?: ReactNode
}

const listeners = new Set<() => void>()

function announceChoice(): void {
  for (const listener of listeners) listener()
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  onOutsideChoice(announceChoice)
  return () => listeners.delete(listener)
}

/** `saved` reads the store itself, since `choice` is null while the page hydrates. */
export function useChoiceEffects(
  { groupId, ids, labels }: GroupProps,
  choice: string | null,
  saved: () => string | null,
  choose: (id: string) => void,
): void {
  useEffect(() => {
    const names = ids.map((id, index) => ({ id, label: labels[index] ?? id }))
    const follow = (): void => {
      const id = linkedTab(groupId, names, saved())
      if (id) choose(id)
    }
    follow()
    return onNavigation(follow)
  })
  useEffect(() => {
    keepLanguage(groupId, choice)
    if (choice !== null) revealTabs('[role=tablist] > [aria-selected=true]')
  }, [groupId, choice])
}

/** The reader's choice, kept by `read` and `write`, and the way to change it in every group. */
export function useChoice(
  group: GroupProps,
  read: (groupId: string) => string | null,
  write: (groupId: string, id: string) => void,
): [string | null, (id: string) => void] {
  const choice = useSyncExternalStore(
    subscribe,
    () => read(group.groupId),
    () => null,
  )
  const choose = (id: string): void => {
    write(group.groupId, id)
    announceChoice()
  }
  useChoiceEffects(group, choice, () => read(group.groupId), choose)
  return [choice, choose]
}

/** The host's tabs come as the child, so that a site's own version of that component stays in use. */
export function withProps(children: ReactNode, props: object): ReactNode {
  return Children.map(children, (child) =>
    isValidElement(child) ? cloneElement(child, props) : child,
  )
}

/** Wraps a host's tabs to see the reader's own choices, which each host takes on another event. */
export function watched({ groupId, ids }: GroupProps, tabs: ReactNode): ReactElement {
  const watch = ({ target, currentTarget }: SyntheticEvent<HTMLElement>): void => {
    const tab = (target as Element).closest('[role=tab][aria-selected=false]')
    if (!tab) return
    const restorePosition = holdPosition(currentTarget, tab)
    requestAnimationFrame(() => {
      const id = ids[[...currentTarget.querySelectorAll('[role=tab]')].indexOf(tab)]
      if (!id || tab.getAttribute('aria-selected') !== 'true') return
      restorePosition()
      showInAddress(groupId, id)
    })
  }
  const events = {
    onMouseDownCapture: watch,
    onClickCapture: watch,
    onKeyDownCapture: watch,
    onFocusCapture: watch,
  }
  return createElement('div', { 'data-group': groupId, ...events }, tabs)
}
