/** What we use of Node's `Buffer`, which copies text as it is, where `TextDecoder` and `TextEncoder` must look at it. */
export interface HostBuffer {
  latin1Slice(start: number, end: number): string
  ucs2Slice(start: number, end: number): string
  write(text: string, start: number, encoding: 'utf16le'): number
}

/** Nothing in a browser, even one with a stand-in for `Buffer`. */
export function hostBufferOf(buffer: ArrayBufferLike): HostBuffer | undefined {
  const host = (globalThis as { Buffer?: { from(buffer: ArrayBufferLike): Partial<HostBuffer> } }).Buffer?.from(buffer)
  return host?.latin1Slice && host.ucs2Slice ? (host as HostBuffer) : undefined
}
