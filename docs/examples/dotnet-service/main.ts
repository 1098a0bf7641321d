// npm run example:dotnet, which first writes shop.ts from Shop.fs.
import { client, HttpError } from 'casewire/http'
import { endpoints, Payment } from './shop.js'
import { start } from './start.js'

const service = await start()
try {
  const shop = client(endpoints, { baseUrl: service.url })
  const order = { sku: 'TEA', quantity: 3, payment: Payment.of.Card({ last4: '4242' }) }

  const placed = await shop.ordersPlace({ body: order })
  if (placed._tag === 'Left') throw placed.left
  const found = await shop.ordersFind({ params: { id: placed.right.id } })
  if (found._tag === 'Left') throw found.left
  console.log('Found', found.right)

  // The service's DataAnnotations are rules here too, so this is never sent.
  const tooMany = await shop.ordersPlace({ body: { ...order, quantity: 100 } })
  if (tooMany._tag === 'Left') console.log('Refused here:', tooMany.left.message)

  const soldOut = await shop.ordersPlace({ body: { ...order, sku: 'COFFEE' } })
  if (soldOut._tag === 'Left' && soldOut.left instanceof HttpError && soldOut.left.kind === 'status') {
    console.log('Refused there:', soldOut.left.status, soldOut.left.problem?.errors)
  }
} finally {
  service.stop()
}
