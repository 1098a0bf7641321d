/** The entry under Node, where size does not count and no policy refuses WebAssembly. */
export { vectorFiller as hostFiller } from '../tape/vector-fill.js'
export * from './index.js'
