/** Puts the cursor in the field at a dotted path, or else in the nearest that holds it. */
export function focusField(path: string): void {
  const found = document.querySelector<HTMLElement>(`main [name="${CSS.escape(path)}"]`)
  if (found) (found.querySelector<HTMLElement>('input, select, button') ?? found).focus()
  else if (path.includes('.')) focusField(path.replace(/\.[^.]*$/, ''))
}
