// For tabs that are JSON documents. They compute nothing, so a variable stays `{{NAME}}`.
import type { Json } from '../../request/model.js'
import { outline, type Value } from '../../request/value.js'
import type { Abilities } from '../plan/abilities.js'
import { type Plan, plan } from '../plan/plan.js'
import { Template } from '../shared/http-template.js'
import type { Target } from '../target.js'
import { type Draft, drafted } from '../write/draft.js'
import { jsonText } from '../write/json-text.js'

/** A member that is undefined is left out. */
export type Data =
  string | number | boolean | Tree | readonly Data[] | { readonly [key: string]: Data | undefined }

/** A body's own tree, whose numbers keep their digits. */
export class Tree {
  constructor(readonly json: Json) {}
}

const isArray = (data: Data): data is readonly Data[] => Array.isArray(data)

function toJson(data: Data): Json {
  if (typeof data === 'string') return { type: 'string', value: data ? [data] : [] }
  if (typeof data === 'number') return { type: 'number', text: String(data) }
  if (typeof data === 'boolean') return { type: 'boolean', value: data }
  if (data instanceof Tree) return data.json
  if (isArray(data)) return { type: 'array', items: data.map(toJson) }
  const members = Object.entries(data).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value: toJson(value) },
  )
  return { type: 'object', members }
}

export class JsonTemplate {
  private readonly template: Template

  constructor(readonly draft: Draft) {
    this.template = new Template(draft)
  }

  text(value: Value): string {
    const text = this.template.text(value)
    if (text.includes('{{%')) this.draft.refuse('it cannot percent-encode a variable here')
    if (this.template.takeDeclarations().length > 0) {
      this.draft.refuse('it cannot give a variable a default')
    }
    return text
  }

  json(json: Json): Json {
    if (json.type === 'string') return toJson(this.text(json.value))
    if (json.type === 'array') return { ...json, items: json.items.map((it) => this.json(it)) }
    if (json.type !== 'object') return json
    return { ...json, members: json.members.map((it) => ({ ...it, value: this.json(it.value) })) }
  }
}

export function documentTarget(
  abilities: Abilities,
  describe: (requests: readonly Plan[], template: JsonTemplate) => Data,
): Target['render'] {
  return drafted((block, options, draft) => {
    const requests = block.requests.flatMap((request) => {
      const planned = plan(request, abilities, options)
      if (!('reason' in planned)) return planned
      draft.obstacle ??= planned
      return []
    })
    const template = new JsonTemplate(draft)
    draft.span = requests[0]?.spans.command ?? draft.span
    return outline(jsonText(toJson(describe(requests, template)), 'multi-line'))
  })
}
