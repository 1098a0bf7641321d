/** Closures that write a parsed value. */
import { requireDouble, ValueSink } from '../json/sink.js'
import { setOwn } from '../json/value.js'
import type { Entries, List, Node, Plan } from '../runtime/plan.js'
import { isEmpty, itemsOf } from '../runtime/values.js'
import { encodeScalar, type Scalar } from '../scalar/scalar.js'
import { type Bag, type Step, type Write, WriteClosures } from './write-closures.js'

type Encode = Write<void>

export function quickEncoder({ root, settings }: Plan): (value: unknown) => unknown {
  const encode = new ValueClosures(settings).of(root)
  return (value) => encode(value, 0)
}

class ValueClosures extends WriteClosures<void> {
  protected general(node: Node): Encode {
    return (value, depth) => {
      const sink = new ValueSink(requireDouble)
      this.interpret(node, value, depth, sink, 'value')
      return sink.value
    }
  }

  protected scalar(scalar: Scalar): Encode {
    return (value) => (scalar.same?.(value) ? value : encodeScalar(scalar, value, this.settings))
  }

  protected constant(value: unknown): Encode {
    return () => value
  }

  protected isNull(result: unknown): boolean {
    return result === null
  }

  protected list(list: List, item: Encode): Encode {
    return (value, depth) => {
      const inside = this.deeper(depth)
      return [...itemsOf(list, value)].map((each) => item(each, inside))
    }
  }

  protected entries(entries: Entries, key: Encode, item: Encode): Encode {
    return (value, depth) => {
      const inside = this.deeper(depth)
      const pairs = itemsOf(entries, value) as unknown[][]
      return Object.fromEntries(pairs.map((pair) => [key(pair[0], inside), item(pair[1], inside)]))
    }
  }

  protected array(items: readonly Encode[]): Encode {
    return (bag, depth) => {
      const inside = this.deeper(depth)
      return items.map((item) => item(bag, inside))
    }
  }

  protected object(steps: readonly Step<void>[]): Encode {
    return (bag, depth) => {
      const inside = this.deeper(depth)
      const result = {}
      for (const { name, omit, key, write } of steps) {
        const item = key === undefined ? bag : (bag as Bag)[key]
        if (omit === undefined || !isEmpty(omit, item)) setOwn(result, name, write(item, inside))
      }
      return result
    }
  }
}
