import { directiveFromMarkdown, directiveToMarkdown } from 'mdast-util-directive'
import { directive } from 'micromark-extension-directive'
import type { Code, Construct, Effects, State, TokenizeContext } from 'micromark-util-types'
import type {} from 'remark-parse'
import type {} from 'remark-stringify'
import type { Processor } from 'unified'

type Join = NonNullable<ReturnType<typeof directiveToMarkdown>['join']>[number]

const COLON = 58
const OPENING = /^(?::{4,}tabs(?:\{groupId=.*\})?|:{3,}tab\[.*\])\s*$/

/** Looks ahead for a line that opens one of our two directives. */
const ourOpening: Construct = {
  partial: true,
  tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
    const inLine = (code: Code): State | undefined => {
      // micromark gives line endings the codes below -2, and the end of the file null.
      if (code !== null && code >= -2) {
        effects.consume(code)
        return inLine
      }
      return OPENING.test(this.sliceSerialize(effects.exit('data'))) ? ok(code) : nok(code)
    }
    return (code: Code): State | undefined => {
      effects.enter('data')
      return inLine(code)
    }
  },
}

function onlyOurs(container: Construct): Construct {
  return {
    ...container,
    tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
      return effects.check(ourOpening, container.tokenize.call(this, effects, ok, nok), nok)
    },
  }
}

/** A blank line between two tabs would make a tight list item loose when it is read back. */
const joinTabsInLists: Join = (left, right, _parent, state) => {
  const areTabs = [left, right].every(
    (node) => node.type === 'containerDirective' && node.name === 'tab',
  )
  return areTabs && state.stack.includes('listItem') ? 0 : undefined
}

/** A tab's title and the reader's fields are empty paragraphs, which must not leave a line behind. */
const joinAfterEmpty: Join = (left, right, parent) => {
  const isInTab = parent.type === 'containerDirective' && parent.name === 'tab'
  const isOurs = isInTab || (right.type === 'containerDirective' && right.name === 'tabs')
  return isOurs && left.type === 'paragraph' && left.children.length === 0 ? -1 : undefined
}

/**
 * Lets remark print our directives and read them back. The whole of remark-directive would also
 * take the author's `a:b` and `:::note` for directives, and escape their colons.
 */
export function addDirectiveSyntax(processor: Processor): void {
  const constructs = [directive().flow?.[COLON] ?? []].flat()
  const containers = constructs.filter((construct) => construct.concrete).map(onlyOurs)
  const { handlers, unsafe } = directiveToMarkdown()
  const inConstruct = 'containerDirectiveLabel' as const
  const inLabels = [
    ...(unsafe ?? []).filter(({ character }) => character !== ':'),
    { character: ':', after: '[A-Za-z]', inConstruct },
    // A label does not count as phrasing, so remark would print its markup as it is.
    ...[...'*_`~<&{'].map((character) => ({ character, inConstruct })),
  ]

  const data = processor.data()
  data.micromarkExtensions ??= []
  data.micromarkExtensions.push({ flow: { [COLON]: containers } })
  data.fromMarkdownExtensions ??= []
  data.fromMarkdownExtensions.push(directiveFromMarkdown())
  data.toMarkdownExtensions ??= []
  data.toMarkdownExtensions.push({
    handlers,
    unsafe: inLabels,
    join: [joinTabsInLists, joinAfterEmpty],
  })
}
