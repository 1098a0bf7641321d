import { gql, Organization, User } from './model.js'

gql.extend(User, () => ({
  employer: gql.field({ returns: Organization, resolve: ({ name }) => ({ title: `${name} & Co` }) }),
}))
