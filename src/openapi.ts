export { type ApiOptions, createApi } from './openapi/api.js'
export type { Api } from './rules/rule.js'
