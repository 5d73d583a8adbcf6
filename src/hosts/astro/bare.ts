import { readFileSync } from 'node:fs'
import type { RootContent } from 'mdast'
import { builtFile } from '../shared/built-file.js'
import { element } from '../shared/own-tabs.js'
import type { RemarkHost } from '../shared/transform.js'
import { valuesAsElement } from '../shared/values.js'
import { astroTabs } from './tabs.js'

function inline(hName: string, name: string, type?: string): RootContent {
  const value = readFileSync(builtFile(name), 'utf8')
  return element({ hName, hProperties: { type } }, [{ type: 'text', value }])
}

/** Without the integration to add the stylesheet and the script, each page brings them along. */
export const bareAstroTabs: RemarkHost = {
  ...astroTabs,
  values: { ...valuesAsElement, imports: () => [inline('script', 'values.js', 'module')] },
  imports: (): RootContent[] => [
    inline('style', 'style.css'),
    inline('script', 'tabs.js', 'module'),
  ],
}
