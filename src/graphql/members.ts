/** Which member of a union each served value is. graphql-js asks with the value alone, whose tag may be gone. */
export class Members {
  private readonly names = new WeakMap<object, string>()

  nameOf(source: object): string | undefined {
    return this.names.get(source)
  }

  /** Notes a member's name, and gives what to serve: the value itself, unless it has been another member before. */
  note(source: object, name: string): object {
    const served = (this.names.get(source) ?? name) === name ? source : standInFor(source)
    this.names.set(served, name)
    return served
  }
}

/** Another object that acts as this one. Getters and methods run on the original, which alone has its private state. */
function standInFor(source: object): object {
  return new Proxy(Object.setPrototypeOf({ ...source }, Object.getPrototypeOf(source)), {
    get(_copy, key) {
      const value = Reflect.get(source, key)
      return typeof value === 'function' && key !== 'constructor' ? value.bind(source) : value
    },
  })
}
