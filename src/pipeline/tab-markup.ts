/**
 * A site's own tab component, as the text that opens it. `$label`, `$id`, `$slug`, `$lang` and
 * `$title` stand for those of a tab, and `$labels` for the list of all labels.
 */
export interface TabMarkup {
  /** Opens the group, as in `<CodePanel :languages="$labels">`. */
  readonly group: string
  /** Opens a tab, as in `<template #$slug>`. Without it, the fences are the tabs. */
  readonly tab?: string | undefined
  /** Labels a fence, as in `title="$label"`. */
  readonly fence?: string | undefined
  /** Closes the group, where the opening does not say how. */
  readonly groupEnd?: string | undefined
  readonly tabEnd?: string | undefined
  /** What an MDX page must import to use it, as in `import Panel from '@site/src/Panel'`. */
  readonly imports?: readonly string[] | undefined
}
