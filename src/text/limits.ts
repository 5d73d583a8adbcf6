/** Inside these bounds, time and memory are linear in the size of a block. */
export const MAX_BYTES = 1024 * 1024
export const MAX_DEPTH = 200
