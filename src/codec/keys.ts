import { didYouMean } from '../spelling.js'

/** Refuses a mistyped setting, which would otherwise do nothing in silence. */
export function checkKeys(where: string, settings: object, known: readonly string[]): void {
  for (const key of Object.keys(settings)) {
    if (!known.includes(key)) throw new TypeError(`${where} has no setting "${key}"${didYouMean(key, known)}`)
  }
}

export function checkMeta(name: string, meta: object, ...known: string[]): void {
  if (typeof name !== 'string') throw new TypeError("a type's first argument is its name")
  checkKeys(name, meta, ['options', 'description', ...known])
}
