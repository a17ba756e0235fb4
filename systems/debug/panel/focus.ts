/** Unlike `:focus`, it also answers while another window is in front. */
export function focusIn(scope: Element): HTMLElement | undefined {
  const { activeElement } = scope.getRootNode() as Partial<DocumentOrShadowRoot>
  return activeElement && scope.contains(activeElement) ? (activeElement as HTMLElement) : undefined
}

/** Runs `change`. If that hides, removes or disables the focused control of `scope`, `heir` gets the focus. */
export function keepFocus(scope: Element, heir: HTMLElement, change: () => void): void {
  const focused = focusIn(scope)
  // Under a pointer, a scroll would move what it is about to click.
  const preventScroll = !focused?.matches(':focus-visible')
  change()
  if (!focused) return
  const now = focusIn(scope)
  if (!now || now.closest('[hidden], :disabled')) heir.focus({ preventScroll })
}
