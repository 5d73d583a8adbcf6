import { resolveOptions } from '../pipeline/built-in.js'
import { choices, type Options } from '../pipeline/options.js'
import { documentedRules as rules } from '../rules/texts.js'
import { defaultTargets, targets } from '../targets/index.js'
import { commonNames } from '../text/target-names.js'
import { MODULE_PATH } from './target-modules.js'
import { testSchema } from './test-schema.js'

const text = { type: 'string', pattern: '\\S' }

const texts = { type: 'array', items: text }
const modulePath = {
  description: 'A module whose default export is a custom target.',
  type: 'string',
  pattern: MODULE_PATH.source,
}

/** JSON Schema has no flag that ignores letter case. */
function anyCase(name: string): string {
  return name
    .replaceAll('.', '\\.')
    .replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`)
}

function objectOf(properties: object): object {
  return { type: 'object', properties, additionalProperties: false }
}

function listOf(items: object): object {
  return { type: 'array', items, minItems: 1 }
}

// Keyed by every option, so that a new one does not compile until it is described here.
function optionSchemas(): Record<keyof Options, object> {
  const defaults = resolveOptions()
  const labels = targets.map(({ id, label }) => [id, { ...text, default: label }])
  const names = [...targets.flatMap(({ id, label }) => [id, label]), ...commonNames()]
  const targetName = `^(?:${[...new Set(names.map(anyCase))].join('|')})$`
  const ids = { enum: targets.map(({ id }) => id) }
  const severities = rules.map(({ id, summary, severity }) => [
    id,
    { description: summary, enum: choices.severity, default: severity },
  ])
  const specFile = {
    ...objectOf({ path: text, baseUrls: texts, exclude: texts }),
    required: ['path'],
  }
  const spec = { anyOf: [text, specFile] }
  const tabMarkup = {
    group: { description: 'What opens the group, such as <Panel items={$labels}>.', ...text },
    tab: { description: 'What opens a tab, such as <Tab title="$label">.', ...text },
    fence: { description: 'What labels a fence, such as title="$label".', ...text },
    groupEnd: { description: 'What closes the group, if its opening does not tell.', ...text },
    tabEnd: { description: 'What closes a tab, if its opening does not tell.', ...text },
    imports: { description: 'The import lines that an MDX page needs for it.', ...listOf(text) },
  }
  return {
    targets: {
      description: 'Tabs and their order.',
      ...listOf({ anyOf: [ids, { type: 'string', pattern: targetName }, modulePath] }),
      uniqueItems: true,
      default: defaultTargets,
    },
    labels: {
      description: 'Tab labels by target.',
      ...objectOf(Object.fromEntries(labels)),
      propertyNames: { pattern: targetName },
      additionalProperties: text,
    },
    languages: {
      description: 'Fence languages to look at, in any letter case.',
      ...listOf(text),
      default: defaults.languages,
    },
    failOn: {
      description: 'The mildest severity that fails the build.',
      enum: choices.failOn,
      default: defaults.failOn,
    },
    rules: { description: 'Severities by rule id.', ...objectOf(Object.fromEntries(severities)) },
    output: {
      description: 'What the remark plugin emits.',
      enum: choices.output,
      default: defaults.output,
    },
    style: {
      description: '"production" adds a status check, a timeout and error handling.',
      enum: choices.style,
      default: defaults.style,
    },
    redirects: {
      description: '"curl" follows redirects only with --location.',
      enum: choices.redirects,
      default: defaults.redirects,
    },
    curlStyle: {
      description: 'How the curl tab is written; "preserve" shows it as typed.',
      anyOf: [
        { const: 'preserve' },
        objectOf({ flags: { enum: choices.flags }, layout: { enum: choices.layout } }),
      ],
      default: defaults.curlStyle,
    },
    groupId: {
      description: 'Groups with the same id switch together.',
      ...text,
      default: defaults.groupId,
    },
    inferContentType: {
      description: 'Adds the JSON Content-Type that the author forgot.',
      type: 'boolean',
      default: defaults.inferContentType,
    },
    baseUrls: {
      description:
        "URL prefixes or variables that are this site's API. In shell fences, only these get tabs.",
      ...texts,
    },
    existingGroups: {
      description: '"fill" adds the missing languages to hand-made tab groups.',
      enum: choices.existingGroups,
      default: defaults.existingGroups,
    },
    tabMarkup: {
      description: "The site's own tab component, in which groups are then written and filled.",
      anyOf: [{ ...objectOf(tabMarkup), required: ['group'] }, { const: false }],
      default: defaults.tabMarkup,
    },
    readerValues: {
      description:
        'Lets readers type their own values: all, or the listed variables, placeholders and base URLs.',
      anyOf: [{ type: 'boolean' }, texts],
      default: defaults.readerValues,
    },
    baseline: {
      description: 'The file of recorded findings, relative to this one, or false for none.',
      anyOf: [text, { const: false }],
    },
    test: testSchema,
    openapi: {
      description: 'OpenAPI files to check the examples against, relative to this file.',
      anyOf: [spec, { type: 'array', items: spec }],
    },
  }
}

/** The JSON Schema of remark-curl.config.json. The build writes it to dist/schema.json. */
export function configSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'remark-curl configuration',
    ...objectOf({ $schema: { type: 'string' }, ...optionSchemas() }),
  }
}
