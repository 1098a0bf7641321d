// npm run example:api
import { serve } from '@hono/node-server'
import { createApp } from './app.js'

serve({ fetch: createApp().fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`Try http://127.0.0.1:${port}/accounts/9007199254740993 and /openapi.json`),
)
