/** Closures that write text. */
import { Ascii } from '../json/ascii.js'
import { doublesOf, quotedAscii } from '../json/packed.js'
import type { Writer } from '../json/writer.js'
import type { Entries, List, Node, Plan } from '../runtime/plan.js'
import { isEmpty, itemsOf } from '../runtime/values.js'
import { putScalar, type Scalar } from '../scalar/scalar.js'
import { type Bag, type Step, type Write, WriteClosures } from './write-closures.js'

type Put = Write<Writer>

export function quickWriter({ root, settings }: Plan): (writer: Writer, value: unknown) => void {
  const write = new TextClosures(settings).of(root)
  return (writer, value) => write(value, 0, writer)
}

class TextClosures extends WriteClosures<Writer> {
  protected general(node: Node): Put {
    return (value, depth, writer) => this.interpret(node, value, depth, writer, 'text')
  }

  protected scalar(scalar: Scalar): Put {
    return (value, _depth, writer) => scalar.emit?.(writer, value) || putScalar(scalar, value, writer, writer.limits)
  }

  protected constant(value: unknown): Put {
    return (_bag, _depth, writer) => (typeof value === 'string' ? writer.string(value) : writer.ascii(String(value)))
  }

  protected isNull(_result: unknown, writer: Writer): boolean {
    return writer.endsWithNull()
  }

  protected list(list: List, item: Put): Put {
    return (value, depth, writer) => {
      const [items, inside] = [itemsOf(list, value), this.deeper(depth)]
      writer.byte(Ascii.OpenArray)
      for (let index = 0; index < items.length; index++) {
        if (index > 0) writer.byte(Ascii.Comma)
        item(items[index], inside, writer)
      }
      writer.byte(Ascii.CloseArray)
    }
  }

  protected entries(entries: Entries, key: Put, item: Put): Put {
    return (value, depth, writer) => {
      const inside = this.deeper(depth)
      writer.byte(Ascii.OpenObject)
      for (const pair of itemsOf(entries, value) as unknown[][]) {
        writer.separate()
        key(pair[0], inside, writer)
        writer.colon()
        item(pair[1], inside, writer)
      }
      writer.byte(Ascii.CloseObject)
    }
  }

  protected array(items: readonly Put[]): Put {
    return (bag, depth, writer) => {
      const inside = this.deeper(depth)
      writer.byte(Ascii.OpenArray)
      for (const item of items) {
        writer.separate()
        item(bag, inside, writer)
      }
      writer.byte(Ascii.CloseArray)
    }
  }

  protected object(steps: readonly Step<Writer>[]): Put {
    const members = steps.map(({ name, omit, key, write }) => {
      const quoted = quotedAscii(this.settings.escaper, name)
      return { name, omit, key, write, size: quoted ? quoted.length + 1 : 0, doubles: doublesOf(`${quoted}:`) }
    })
    return (bag, depth, writer) => {
      const inside = this.deeper(depth)
      writer.byte(Ascii.OpenObject)
      let count = 0
      for (const { name, omit, key, write, size, doubles } of members) {
        const item = key === undefined ? bag : (bag as Bag)[key]
        if (omit !== undefined && isEmpty(omit, item)) continue
        if (count++ > 0) writer.byte(Ascii.Comma)
        if (size > 0) {
          const at = writer.reserve(size)
          for (let index = 0; index < doubles.length; index++) {
            writer.view.setFloat64(at + 8 * index, doubles[index], true)
          }
          writer.pos = at + size
        } else {
          writer.string(name)
          writer.colon()
        }
        write(item, inside, writer)
      }
      writer.byte(Ascii.CloseObject)
    }
  }
}
