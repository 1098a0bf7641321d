import { type Skippable, skippable } from './absence.js'
import { type Conversion, codecOf, type Description, describe } from './codec.js'
import type { TypeOptions } from './options.js'
import type { Rule } from './rule.js'
import type { AnyCodec, Codec, Infer } from './types.js'

/** Wraps a codec, keeping helpers such as `of`. A `skippable` stays outermost, where its record can see it. */
function modify<C extends AnyCodec>(codec: C, wrap: (inner: Description) => Description): C {
  const inner = describe(codec)
  if (inner.kind === 'skippable') return skippable(codecOf(wrap(inner.inner))) as AnyCodec as C
  const { of, is, match, values, fields } = codec as Record<string, unknown> & C
  return codecOf(wrap(inner), { of, is, match, values, fields })
}

/**
 * Refers to a codec that is not declared yet: itself, a later one, or one in an import cycle.
 *
 * @example const Tree = c.record('Tree', { children: c.array(c.lazy((): c.Codec<Tree> => Tree)) })
 */
export function lazy<A>(get: () => Codec<A>): Codec<A> {
  let target: Description | undefined
  return codecOf({ kind: 'lazy', get: () => (target ??= describe(get(), 'the result of lazy')) })
}

/** Adds rules, which are checked on read and on write. */
export function refine<C extends AnyCodec>(
  codec: C,
  ...rules: readonly Rule<NoInfer<C extends Skippable<infer A> ? Exclude<A, undefined> : Infer<C>>>[]
): C {
  return modify(codec, (inner) => ({ kind: 'refine', inner, rules: rules as readonly Rule<unknown>[] }))
}

/** Other options for this one use of a codec. They reach through collections to the first named type. */
export function withOptions<C extends AnyCodec>(codec: C, options: TypeOptions): C {
  return modify(codec, (inner) => ({ kind: 'withOptions', inner, options: { ...options } }))
}

/**
 * Holds a value as a type of your own. Both functions must be pure: they may run more than once.
 *
 * @example c.convert(c.uri, { decode: (text) => right(new URL(text)), encode: (url) => url.href })
 */
export function convert<A, B>(codec: Codec<A>, conversion: Conversion<NoInfer<A>, B>): Codec<B> {
  return codecOf({ kind: 'convert', inner: describe(codec), conversion: conversion as Conversion<unknown, unknown> })
}

/** Reads the current form or, failing that, the old one, which `lift` brings up to date. Writes the current form. */
export function upgrade<C extends AnyCodec, Old>(
  current: C,
  old: Codec<Old>,
  lift: (old: Old) => NoInfer<Infer<C>>,
): C {
  return modify(current, (inner) => ({
    kind: 'upgrade',
    inner,
    old: describe(old),
    lift: lift as (old: unknown) => unknown,
  }))
}
