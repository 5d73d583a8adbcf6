/** Inside these bounds, time and memory are linear in the size of a block. */
export const MAX_BYTES = 1024 * 1024
export const MAX_DEPTH = 200

/** For each rule and block. More would help nobody, and some messages are costly to make. */
export const MOST_FINDINGS = 100
