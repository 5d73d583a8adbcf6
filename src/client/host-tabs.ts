// What the components share that steer a host's own React tabs.
import {
  Children,
  cloneElement,
  isValidElement,
  type ReactNode,
  useEffect,
  useSyncExternalStore,
} from 'react'
import { linkedIndex, onNavigation } from './link.js'
import { revealTabs } from './reveal.js'

export interface GroupProps {
  readonly groupId: string
  readonly ids: readonly string[]
  readonly labels: readonly string[]
  readonly children?: ReactNode
}

const listeners = new Set<() => void>()

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

export function useLink({ groupId, ids, labels }: GroupProps, choose: (id: string) => void): void {
  useEffect(() => {
    const follow = (): void => {
      const id = ids[linkedIndex(groupId, ids, labels)]
      if (id !== undefined) choose(id)
    }
    follow()
    return onNavigation(follow)
  })
}

export function useReveal(choice: string | null): void {
  useEffect(() => {
    if (choice !== null) revealTabs('[role=tablist] > [aria-selected=true]')
  }, [choice])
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
    for (const listener of listeners) listener()
  }
  useLink(group, choose)
  useReveal(choice)
  return [choice, choose]
}

/** The host's tabs come as the child, so that a site's own version of that component stays in use. */
export function withProps(children: ReactNode, props: object): ReactNode {
  return Children.map(children, (child) =>
    isValidElement(child) ? cloneElement(child, props) : child,
  )
}
