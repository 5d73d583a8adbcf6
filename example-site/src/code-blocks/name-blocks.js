import { select } from '@astrojs/starlight/expressive-code/hast'

/** Expressive Code makes a landmark of a block that scrolls, and landmarks need distinct names. */
export const nameBlocks = {
  name: 'name-blocks',
  hooks: {
    postprocessRenderedBlock({ codeBlock, renderData }) {
      const index = codeBlock.parentDocument?.positionInDocument?.groupIndex ?? 0
      const { properties } = select('pre', renderData.blockAst)
      // An included page counts from 1 again, so the title is part of the name.
      const kind = codeBlock.metaOptions.getString('title') ?? (codeBlock.language || 'text')
      properties.ariaLabel = `Code block ${index + 1}, ${kind}`
    },
  },
}
