import * as c from 'casewire'
import { graphqlTypes } from 'casewire/graphql'

export const gql = graphqlTypes()
export const User = c.record('User', { name: c.string })
export const Organization = c.record('Organization', { title: c.string })
