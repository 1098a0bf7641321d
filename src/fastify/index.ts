export { type CasewireTypeProvider, swaggerTransforms, useSerializers } from './plugin.js'
