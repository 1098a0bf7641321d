export { parseArray, parseLines } from './parse.js'
export { stringifyArray, stringifyLines } from './stringify.js'
