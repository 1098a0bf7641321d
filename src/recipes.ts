/** A closure cannot be printed, so while `casewire compile` runs, ours note the calls that would make them again. */

/** `maker` is a function, or its name in `casewire/compiled`. */
export type Recipe = readonly [result: unknown, maker: unknown, args: readonly unknown[]]

let recipes: Recipe[] | undefined

/** Starts the list, which then grows. */
export function recordRecipes(): readonly Recipe[] {
  recipes ??= []
  return recipes
}

export function noted<R>(result: R, maker: unknown, args: readonly unknown[]): R {
  recipes?.push([result, maker, args])
  return result
}

export function made<A extends readonly unknown[], R>(maker: (...args: A) => R, ...args: A): R {
  return noted(maker(...args), maker, args)
}
