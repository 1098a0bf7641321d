/** One spare buffer. Whoever takes it has it alone, so a callback may safely call another serializer. */
import { type HostBuffer, hostBufferOf } from './host-buffer.js'

export interface ByteBuffer {
  readonly bytes: Uint8Array
  readonly view: DataView
  readonly host?: HostBuffer | undefined
}

/** A larger buffer is left to the garbage collector, so one huge document does not cost memory for good. */
const LARGEST_KEPT = 4 * 2 ** 20

let spare: ByteBuffer | undefined

export function takeBuffer(size: number): ByteBuffer {
  const buffer = spare
  if (buffer !== undefined && buffer.bytes.length >= size) {
    spare = undefined
    return buffer
  }
  const bytes = new Uint8Array(size > LARGEST_KEPT ? size : 2 ** Math.ceil(Math.log2(size + 4096)))
  return { bytes, view: new DataView(bytes.buffer), host: hostBufferOf(bytes.buffer) }
}

export function releaseBuffer(buffer: ByteBuffer): void {
  const size = buffer.bytes.length
  if (size <= LARGEST_KEPT && size > (spare?.bytes.length ?? 0)) spare = buffer
}
