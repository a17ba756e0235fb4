import { setText } from '../panel/dom.ts'

/** Copies the text of `source`, and says in `status` how that went. Pages on plain HTTP have no clipboard. */
export async function copyText(source: HTMLElement, status: HTMLElement, success: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(source.textContent)
    setText(status, success)
  } catch {
    source.hidden = false
    getSelection()?.selectAllChildren(source)
    setText(status, 'No clipboard: copy the selection')
  }
}
