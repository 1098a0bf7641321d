import * as c from 'casewire'
import { gql, Organization, User } from './model.js'

gql.extend(Organization, () => ({
  members: gql.field({ returns: c.array(User), resolve: ({ title }) => [{ name: `founder of ${title}` }] }),
}))
