/** Lays TypeScript out. A bare string is code, so text from outside comes in only through `syntax.ts`. */

export type Doc = string | readonly Doc[] | Group | Commented | Typed

/** Items on one line if they fit, else each on its own. */
export interface Group {
  readonly open: string
  readonly items: readonly Doc[]
  readonly close: string
  /** What stands between the items on one line. Default a comma. */
  readonly separator?: ';' | ' |'
  readonly isTall?: boolean
}

/** `comment` has been made safe, and is in lines. */
interface Commented {
  readonly comment: readonly string[]
  readonly doc: Doc
}

/** Left out of JavaScript. */
interface Typed {
  readonly typed: Doc
}

const WIDTH = 120

export function print(root: Doc, language: 'ts' | 'js'): string {
  /** Nothing for what cannot be one line, or is too long for one. */
  function flat(doc: Doc): string | undefined {
    if (typeof doc === 'string') return doc.includes('\n') ? undefined : doc
    if ('typed' in doc) return language === 'ts' ? flat(doc.typed) : ''
    if ('comment' in doc || ('isTall' in doc && doc.isTall && doc.items.length > 0)) return undefined
    const parts: string[] = []
    let length = 0
    for (const each of 'items' in doc ? doc.items : doc) {
      const text = flat(each)
      length += text?.length ?? 0
      if (text === undefined || length > WIDTH) return undefined
      parts.push(text)
    }
    if (!('items' in doc)) return parts.join('')
    const pad = doc.open === '{' && parts.length > 0 ? ' ' : ''
    return doc.open + pad + parts.join(`${doc.separator ?? ','} `) + pad + doc.close
  }

  const lines: string[] = []
  let line = ''
  const newLine = (indent: string): void => {
    lines.push(line.trimEnd())
    line = indent
  }
  function write(doc: Doc, indent: string): void {
    if (typeof doc === 'string') {
      for (const [index, part] of doc.split('\n').entries()) {
        if (index > 0) newLine(indent)
        line += part
      }
    } else if ('typed' in doc) {
      if (language === 'ts') write(doc.typed, indent)
    } else if ('comment' in doc) {
      const { comment } = doc
      const isShort = comment.length === 1 && indent.length + comment[0].length + 7 <= WIDTH
      write(
        [isShort ? `/** ${comment[0]} */\n` : `/**\n${comment.map((each) => ` * ${each}\n`).join('')} */\n`, doc.doc],
        indent,
      )
    } else if (!('items' in doc)) for (const each of doc) write(each, indent)
    else {
      const text = flat(doc)
      if (text !== undefined && (line.length + text.length < WIDTH - 1 || doc.items.length === 0)) line += text
      else writeTall(doc, indent)
    }
  }
  function writeTall({ open, items, close, separator }: Group, indent: string): void {
    line += open
    for (const item of items) {
      newLine(`${indent}  `)
      const [comment, body] =
        typeof item === 'object' && 'comment' in item ? [item.comment, item.doc] : [undefined, item]
      if (comment) write({ comment, doc: '' }, `${indent}  `)
      if (separator === ' |') line += '| '
      write(body, separator === ' |' ? `${indent}    ` : `${indent}  `)
      if (separator === undefined) line += ','
    }
    if (close) newLine(indent)
    line += close
  }
  write(root, '')
  return [...lines, line].join('\n')
}
