import type { Root } from 'mdast'
import type { Adapter } from '../../page/process.js'
import { editorInPlace, editTree, type Rendering, type TreeEditor } from './edit.js'
import { readTree, type TreeBlock } from './read.js'

/** Undefined for a page without curl. Without an editor, the tree is changed in place. */
export function mdastAdapter(
  root: Root,
  rendering: Rendering,
  editor?: TreeEditor,
): Adapter<TreeBlock> | undefined {
  const page = readTree(root)
  return (
    page && {
      page,
      edit: (survey, settings) =>
        editTree(page, survey, settings, rendering, editor ?? editorInPlace(page)),
    }
  )
}
