// The parts of the hosts that we use, so that building this package does not need them.
declare module 'nextra/components' {
  import type { FC, ReactNode } from 'react'

  export const Tabs: FC<{
    items: readonly string[]
    selectedIndex: number | undefined
    onChange(index: number): void
    children?: ReactNode
  }> & { Tab: FC<{ children?: ReactNode }> }
}

declare module '@docusaurus/theme-common' {
  export function useStorageSlot(
    key: string,
  ): [string | null, { get(): string | null; set(value: string): void }]
}
