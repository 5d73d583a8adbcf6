import { dirname, resolve } from 'node:path'
import type { VFile } from 'vfile'
import { BASELINE_FILE_NAME } from '../../config/baseline.js'
import { findNearest } from '../../config/file.js'
import { CONFIG_FILE_NAME, type ConfigOption } from '../../config/load.js'
import { loadProject, type ProjectOnDisk } from '../../config/project.js'
import type { Options } from '../../pipeline/options.js'

export interface HostOptions extends Options, ConfigOption {}

/** The folder to start from: the working one, unless only `folder` has a config file or baseline. */
function startFolder(options: HostOptions | undefined, cwd: string, folder: string): string {
  if (typeof options?.config === 'string') return cwd
  const names = options?.config === false ? [] : [CONFIG_FILE_NAME]
  for (const name of [...names, BASELINE_FILE_NAME]) {
    const found = [cwd, folder].find((start) => findNearest(name, start))
    if (found) return found
  }
  return cwd
}

/** The project of the site or page in `folder`, also when the build starts outside it. */
export function loadSite(
  options: HostOptions | undefined,
  folder: string | undefined,
  cwd: string = process.cwd(),
): ProjectOnDisk {
  return loadProject(options, folder === undefined ? cwd : startFolder(options, cwd, folder))
}

/** For the remark plugin and the lint rule, which know nothing of the site but its pages. */
export function loadForFile(
  options: HostOptions | undefined,
  file?: VFile,
  cwd?: string,
): ProjectOnDisk {
  const folder = file?.path ? dirname(resolve(file.cwd, file.path)) : undefined
  return loadSite(options, folder, cwd)
}

/**
 * Returns a function that lists the files to watch. While one of them is broken it lists those of
 * the last good load, so that a dev server sees the repair.
 */
export function fileLister(load: () => ProjectOnDisk): () => readonly string[] {
  let { files } = load()
  return () => {
    try {
      files = load().files
    } catch {
      // The page that loads the project next reports this.
    }
    return files
  }
}
