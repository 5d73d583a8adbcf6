export { check } from './ky.js'
