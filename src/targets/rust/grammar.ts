import type { Grammar } from '../write/grammar.js'
import { PAGE } from './syntax.js'

export const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '//',
  style: 'snake',
  reserved: `
    abstract as as_text async await become box break const continue crate do dyn else enum extern false final
    fn for gen if impl in let loop macro main match media_type mod move mut override priv pub ref
    require_env return run self static struct super trait true try type typeof unsafe unsized use
    virtual where while yield`,
}
