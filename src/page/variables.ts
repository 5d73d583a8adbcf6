import { findShellVariables, type ShellVariables } from '../shell/bash/variables.js'
import { type Fence, isShellFence, languageOf, sourceOf } from './fence.js'

const holdsShell = (fence: Fence): boolean =>
  isShellFence(fence) || languageOf(fence) === 'curl' || /^\s*(?:\$ )?export \w+=/.test(fence.value)

/** The variables of a page's shell blocks. Most pages never need them, so they are read on demand. */
export function variablesOn(fences: readonly Fence[]): () => ShellVariables {
  let variables: ShellVariables | undefined
  return () => {
    variables ??= findShellVariables(fences.filter(holdsShell).map(sourceOf))
    return variables
  }
}
