import { syntaxTree } from '@codemirror/language'
import { setDiagnostics } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import { basicSetup, EditorView } from 'codemirror'

export interface Mark {
  readonly message: string
  readonly line?: number | undefined
  readonly column?: number | undefined
}

export class Editor {
  private readonly view: EditorView

  constructor(parent: HTMLElement, label: string, doc: string, language: Extension, onChange: () => void) {
    const extensions = [
      basicSetup,
      language,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ]
    this.view = new EditorView({ parent, doc, extensions })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  replace(insert: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } })
  }

  mark(marks: readonly Mark[]): void {
    const diagnostics = marks.map((mark) => ({
      ...this.rangeOf(mark),
      message: mark.message,
      severity: 'error' as const,
    }))
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics))
  }

  goTo(mark: Mark): void {
    const { from, to } = this.rangeOf(mark)
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
    this.view.focus()
  }

  /** The token at a column; without one, the whole line. */
  private rangeOf({ line = 1, column }: Mark): { from: number; to: number } {
    const { state } = this.view
    const { from: start, to: end } = state.doc.line(Math.min(line, state.doc.lines))
    if (column === undefined) return { from: start, to: end }
    const from = Math.min(start + column - 1, end)
    const token = syntaxTree(state).resolveInner(from, 1)
    return { from, to: Math.min(token.from === from ? token.to : from + 1, end) }
  }
}
