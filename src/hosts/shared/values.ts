import type { RootContent } from 'mdast'
import { importNode, jsx } from '../../adapters/mdast/jsx.js'
import { valuesMarkup } from '../../adapters/mdast/markup.js'
import type { GroupTemplate } from '../../values/template.js'
import { element } from './own-tabs.js'

/** How a host shows the fields for a reader's values, which stand right before their tabs. */
export interface ValuesHost {
  fields(template: GroupTemplate): RootContent
  /** What a page with such fields must import. */
  imports?(): RootContent[]
}

export const valuesAsElement: ValuesHost = {
  fields: (template) => element(valuesMarkup(template), []),
}

export const valuesInReact: ValuesHost = {
  fields: (template) => jsx('RemarkCurlValues', { 'data-template': JSON.stringify(template) }, []),
  imports: () => [
    importNode('remark-curl/values/react', { name: 'CurlValues', local: 'RemarkCurlValues' }),
  ],
}
