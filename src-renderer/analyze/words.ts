/** Messages name options as the command line has them; the form has labels. */
import { kindLabels, type FormField, type FormKind } from './fields'

const FLAG = /--([a-z]+(?:-[a-z]+)*)/g
const BLAME = /^(?:options\.)?(\w+)(?:\.\d+)?: /
const nameOf = (flag: string): string => flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase())

/** The option that a message blames, or else the first that it offers. */
export function optionIn(message: string): string | undefined {
  const offered = [...message.matchAll(FLAG)].map(([, flag]) => nameOf(flag))
  return BLAME.exec(message)?.[1] ?? offered.find((name) => name !== 'kind')
}

export function inFormWords(message: string, fields: FormField[]): string {
  const labels = new Map([['kind', '“Each row is”'], ...fields.map(({ name, label }) => [name, `“${label}”`] as const)])
  const text = message
    .replace(BLAME, (whole, name) =>
      !labels.has(name) ? whole : message.includes('--') ? '' : `${labels.get(name)}: `,
    )
    .replace(
      /(give )?--kind (series|steps)/g,
      (_, give, kind: FormKind) => `${give ? 'choose ' : ''}“${kindLabels[kind]}”`,
    )
    .replace(FLAG, (whole, flag) => labels.get(nameOf(flag)) ?? whole)
  return text.replace(/^(the|choose) /, (word) => word[0].toUpperCase() + word.slice(1))
}
