/** The main entry under Node, where size does not count. */
import './fast/index.js'

export * from './index.js'
