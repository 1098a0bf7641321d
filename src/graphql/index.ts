export { type Connection, connection } from './connection.js'
export { type Filter, type FilterCodec, listFilter } from './filter.js'
export { type GraphQLTypes, graphqlTypes } from './types.js'
export { queryWeightRule } from './weight.js'
