/** A small seeded generator (xorshift32), so that every process makes the same inputs. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1
  const next = () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
  const int = (below) => Math.floor(next() * below)
  return {
    int,
    double: () => next() + next() / 2 ** 32,
    pick: (items) => items[int(items.length)],
    list: (length, make) => Array.from({ length }, (_, index) => make(index)),
    hex: (length) => Array.from({ length }, () => int(16).toString(16)).join(''),
  }
}
