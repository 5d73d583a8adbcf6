/** A tab group that the author wrote, as a component, a directive or a container. */
export interface HandMadeGroup {
  readonly name: string
  /** The text of whatever may be a label, on the group or on its tabs. */
  readonly labels: readonly string[]
}

/** Names of components and directives whose tabs are always languages. */
export const CODE_GROUP = /^(?:CodeBlockTabs|CodeTabs|code-?group)$/i
/** Names of those whose tabs may be anything, so that the labels decide. */
export const TAB_GROUP = /tabs$/i
export const LABEL_ATTRIBUTES = ['label', 'value', 'title', 'items', 'values']
const LANGUAGE = /\b(?:curl|shell|bash|python|javascript|typescript|node|js|go|ruby|php|java)\b/i

/** Whether the group lets the reader choose a language, as ours would. */
export function offersLanguages({ name, labels }: HandMadeGroup): boolean {
  return (
    CODE_GROUP.test(name) || (TAB_GROUP.test(name) && labels.some((label) => LANGUAGE.test(label)))
  )
}
