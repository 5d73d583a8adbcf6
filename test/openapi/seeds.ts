// Mistakes for correct examples. The places are found here, so the checker has no say in them.
import { type Node, parseTree } from 'jsonc-parser'

export type Kind = 'path' | 'field' | 'query' | 'enum' | 'method'

export interface Seed {
  readonly kind: Kind
  readonly source: string
}

/** A letter dropped, doubled, swapped with the next and replaced, each at a place that `turn` picks. */
function typos(word: string, turn: number): string[] {
  const letters = [...word.matchAll(/[a-z]/gi)].map(({ index }) => index)
  const edits = [
    (at: number) => word.slice(0, at) + word.slice(at + 1),
    (at: number) => word.slice(0, at + 1) + word.slice(at),
    (at: number) => word.slice(0, at) + word.charAt(at + 1) + word[at] + word.slice(at + 2),
    (at: number) => word.slice(0, at) + (word[at] < 'a' ? 'X' : 'x') + word.slice(at + 1),
  ]
  return edits
    .map((edit, index) => edit(letters[(turn + index * 3) % letters.length]))
    .filter((typo) => typo !== word && typo !== '')
}

type Place = readonly [kind: Kind, start: number, word: string]

/** The schema, and every one that it refers to or is made of. */
function partsOf(schema, spec) {
  if (!schema) return []
  const steps = schema.$ref?.split('/').slice(1)
  const target = steps?.reduce((node, step) => node[step], spec)
  const parts = [target, schema.allOf, schema.oneOf, schema.anyOf].flat()
  return [schema, ...parts.flatMap((part) => partsOf(part, spec))]
}

/** The declared fields and listed values in a body. A typo in free-form data is no mistake. */
function* placesInJson(node: Node, offset: number, schemas, spec): Generator<Place> {
  const parts = schemas.flatMap((schema) => partsOf(schema, spec))
  const start = offset + node.offset + 1
  if (parts.some((part) => part.enum?.includes(node.value)) && node.type === 'string') {
    yield ['enum', start, node.value]
  }
  for (const child of node.children ?? []) {
    const [key, value] = child.children ?? []
    if (node.type === 'array') {
      yield* placesInJson(
        child,
        offset,
        parts.map((part) => part.items),
        spec,
      )
    } else if (value) {
      const declared = parts.flatMap((part) => part.properties?.[key.value] ?? [])
      if (declared.length > 0) yield ['field', offset + key.offset + 1, key.value]
      const others = parts.map((part) => part.additionalProperties)
      yield* placesInJson(value, offset, declared.length > 0 ? declared : others, spec)
    }
  }
}

function* placesInPairs(source: string, operation, bodies, spec): Generator<Place> {
  const parameters = (operation.parameters ?? []).map((item) => partsOf(item, spec).at(-1))
  const fields = bodies.flatMap((schema) => partsOf(schema, spec))
  const pairs = source.matchAll(/(?<=([?&])|(?:-F|--form) ['"]?)(\w+)=([\w-]*)/g)
  for (const { index, 1: inQuery, 2: name, 3: value } of pairs) {
    const parameter = parameters.find((item) => item.name === name)
    const schema = parameter ?? fields.find((part) => part.properties?.[name])?.properties[name]
    if (!schema) continue
    yield [inQuery ? 'query' : 'field', index, name]
    const parts = partsOf(schema.schema ?? schema, spec)
    const withItems = [...parts, ...parts.flatMap((part) => partsOf(part.items, spec))]
    if (withItems.some((part) => part.enum?.includes(value))) {
      yield ['enum', index + name.length + 1, value]
    }
  }
}

/** A typo in each name that the spec declares, and each method that the path lacks. */
export function seedMistakes(source: string, spec): Seed[] {
  const url = /(?<=\/\/[\w.:-]+|_URL\}?)\/[^\s?'"]*/.exec(source)
  const paths = Object.keys(spec.paths)
    .filter((path) => new RegExp(`^${path.replace(/\{.*?\}/g, '[^/]+')}/?$`).test(url?.[0] ?? ''))
    .sort((a, b) => a.split('{').length - b.split('{').length)
  const implied = /\s(?:-d|-F|--data|--form|--json)/.test(source) ? 'POST' : 'GET'
  const method = /(?:-X|--request) ?([A-Z]+)/.exec(source)?.[1] ?? implied
  const operation = spec.paths[paths[0]]?.[method.toLowerCase()]
  if (!url || !operation) return []

  const bodies = [
    ...Object.values(operation.requestBody?.content ?? {}),
    ...(operation.parameters ?? []).filter((item) => item.in === 'body'),
  ].map((media) => media.schema)
  const json = /(?<=(?:-d|--data[\w-]*|--json) ')[[{][^']*/.exec(source)
  const tree = json && parseTree(json[0])
  const segments = [...url[0].matchAll(/[^/]+/g)]
    .filter(([word], index) => paths[0].split('/')[index + 1] === word && !word.startsWith('{'))
    .map(({ index, 0: word }): Place => ['path', url.index + index, word])
  const places = [
    ...segments,
    ...placesInPairs(source, operation, bodies, spec),
    ...(tree ? placesInJson(tree, json.index, bodies, spec) : []),
  ]
  const bare = source.replace(/(?:-X|--request) ?[A-Z]+/, '-s')
  return [
    ...places.flatMap(([kind, start, word]) =>
      typos(word, start).map((typo) => ({
        kind,
        source: source.slice(0, start) + typo + source.slice(start + word.length),
      })),
    ),
    ...['GET', 'POST', 'PUT', 'PATCH', 'DELETE']
      .filter((other) => !paths.some((path) => spec.paths[path][other.toLowerCase()]))
      .map((other): Seed => ({ kind: 'method', source: bare.replace('curl', `curl -X ${other}`) })),
  ]
}
