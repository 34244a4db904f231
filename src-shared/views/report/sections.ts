/** What can follow a report's first page, in order. */
export const sectionTitles = {
  theory: 'Theory and measurement',
  results: 'Results',
  tables: 'All tables',
  charts: 'All charts',
  replications: 'Single replications',
  method: 'Method',
  reproduce: 'How to reproduce it',
}
export type Section = keyof typeof sectionTitles

export const allSections = Object.keys(sectionTitles) as Section[]
/** With the first page, these stay within four. */
export const usualSections: Section[] = ['theory', 'results', 'method', 'reproduce']
