/** A field or a case that is declared by a getter may refer to a codec that does not exist yet. */

export function isGetter(owner: object, key: string): boolean {
  return Object.getOwnPropertyDescriptor(owner, key)?.get !== undefined
}

/** An object with the `known` properties, and with `keys` taken from what `make` gives when one is first read. */
export function deferred<T extends object>(known: Partial<T>, keys: readonly string[], make: () => T): T {
  let made: T | undefined
  const get = (key: string) => (): unknown => {
    made ??= make()
    return made[key as keyof T]
  }
  for (const key of keys) Object.defineProperty(known, key, { enumerable: true, get: get(key) })
  return known as T
}

/** Some of an object's properties, each changed. A getter stays one, and runs once. */
export function mapProperties<T>(
  source: object,
  keys: readonly string[],
  change = (value: never): unknown => value,
): T {
  const result = {}
  for (const key of keys) {
    const entry = (): Record<string, unknown> => ({ [key]: change(source[key as never]) })
    if (isGetter(source, key)) deferred(result, [key], entry)
    else Object.defineProperty(result, key, { enumerable: true, value: entry()[key] })
  }
  return Object.freeze(result) as T
}
