import './element.js'

export { setValues } from './values/from-site.js'
