// What jq prints, from the lists that jsonlite reads.
import { block, type Doc } from '../../print/doc.js'

export const asJson = (): Doc =>
  block(
    'as_json <- function(value) {',
    [
      block(
        'as.character(jsonlite::toJSON(',
        ['value,', 'auto_unbox = TRUE, null = "null", digits = NA, pretty = TRUE'],
        '))',
      ),
    ],
    '}',
  )

export const asText = (): Doc =>
  block(
    'as_text <- function(value) {',
    ['if (is.character(value)) sub("\\n+$", "", value) else as_json(value)'],
    '}',
  )
