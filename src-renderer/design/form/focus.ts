/** Selects the field at a dotted path, or else the nearest that holds it, so that typing replaces it. */
export function focusField(path: string): void {
  const found = document.querySelector<HTMLElement>(`main [name="${CSS.escape(path)}"]`)
  if (!found) return path.includes('.') ? focusField(path.replace(/\.[^.]*$/, '')) : undefined
  const control = found.querySelector<HTMLElement>('input, select, button') ?? found
  control.focus()
  if (control instanceof HTMLInputElement) control.select()
}
