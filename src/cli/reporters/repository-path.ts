import { relative } from 'node:path'
import { isInside, withForwardSlashes } from '../../files/paths.js'
import type { Io } from '../io.js'

/** A CI service finds a file by its path in the repository, whatever folder the step runs in. */
export function repositoryPath(path: string, { cwd, env }: Io): string {
  const workspace = env.GITHUB_WORKSPACE ?? env.CI_PROJECT_DIR
  const root = workspace && isInside(workspace, path) ? workspace : cwd
  return withForwardSlashes(relative(root, path))
}

export function asUri(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/')
}
