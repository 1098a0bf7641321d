import { copyJson, readJson } from '../../json/copy.js'
import { ValueSource } from '../../json/source.js'
import type { Node } from '../../runtime/plan.js'
import type { Reading } from '../read.js'
import type { Writing } from '../write.js'

/** Any JSON value. */
export const jsonExtension = {
  read({ source, path }: Reading, node: Node & { kind: 'json' }): unknown {
    return readJson(source, path.length, node.unique, path)
  },

  write(writing: Writing, _node: Node, value: unknown): void {
    const { sink, settings, path } = writing
    writing.asJson(value, () => copyJson(new ValueSource(value, settings), sink, path.length, false, path))
  },
}
