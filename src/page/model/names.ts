// What the name of a container says about it. Structure decides wherever the name says nothing.
import type { Tag } from '../model.js'

const GROUP = /tabs$|^tabpane$|tab(?:set|group|bed|container|wrapper|view)$/
const CODE_GROUP = /^code(?:group|blocks?)$|code(?:block)?tabs$/
const TAB = /tab(?:s?item|panel?|s?content|title)?$/
const SEQUENCE =
  /step|accordion|^details$|collaps|expand|card|column|callout|admonition|alert|aside|ignore|^(?:note|tip|info|hint|warning|caution|danger|important|example|li|ol|ul|td|tr|blockquote)$/

/** An HTML element says what it is in its class or role. */
function hasName({ name, attributes }: Tag, pattern: RegExp): boolean {
  const classes = /^[a-z]/.test(name) ? (attributes.class ?? attributes.className ?? '') : ''
  const names = [name, attributes.role ?? '', ...classes.split(' ')]
  return names.some((each) => pattern.test(each.toLowerCase().replace(/[._-]/g, '')))
}

/** Its tabs are fences, and it can hold nothing else. */
export const isCodeGroup = (tag: Tag): boolean => hasName(tag, CODE_GROUP)

/** Its tabs may be anything. Hugo's `tabpane` is a group, and Bootstrap's a tab. */
export const isTabGroup = (tag: Tag): boolean =>
  isCodeGroup(tag) || (hasName(tag, GROUP) && !/\btab-pane\b/.test(tag.attributes.class ?? ''))

export const isTab = (tag: Tag): boolean => !isTabGroup(tag) && hasName(tag, TAB)

/** A step, an accordion or a callout, whose parts are read one after the other. */
export const isSequence = (tag: Tag): boolean => hasName(tag, SEQUENCE)

const LABELS =
  /^(?:data-?)?(?:label|title|header|heading|summary|tab-?(?:name|title|label)?|name|lang|language|slot|pivot|value|id)$/i
const SHOWN = /label|title|head|summary|name/i

/** The texts that may be its label: first what a reader sees, then what identifies it. */
export function labelsOf({ attributes, text }: Tag): string[] {
  const given = Object.entries(attributes).filter(([key]) => LABELS.test(key))
  const values = (isShown: boolean): string[] =>
    given.filter(([key]) => SHOWN.test(key) === isShown).map(([, value]) => value)
  return [text, ...values(true), ...values(false)].filter((label) => label !== '')
}
