import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import license from 'rollup-plugin-license'

const RULE = `\n\n${'-'.repeat(80)}\n\n`

const headingOf = ({ name, version, license, author }) =>
  `${name} ${version} (${license ?? 'no licence named'})${author?.name ? `, by ${author.name}` : ''}`

/** Some packages have their licence at the end of their README, and no file for it. */
function licenceInReadme({ name }) {
  const readme = join('node_modules', name, 'README.md')
  return existsSync(readme) ? readFileSync(readme, 'utf8').match(/^(#+ *)?licen[cs]e\b[^]*/im)?.[0] : undefined
}

/** Hundreds of packages may share one licence, word for word, so each text is given once. */
function noticesOf(packages) {
  const byText = new Map()
  for (const one of packages.toSorted((a, b) => a.name.localeCompare(b.name))) {
    const text =
      [one.noticeText, one.licenseText ?? licenceInReadme(one)].filter(Boolean).join('\n\n').trim() ||
      'These come with no licence file.'
    byText.set(text, [...(byText.get(text) ?? []), headingOf(one)])
  }
  const sections = [...byText].map(([text, headings]) => `${headings.join('\n')}\n\n${text}`)
  return `${['This folder holds code from the packages below.', ...sections].join(RULE)}\n`
}

/** A Vite plugin: writes the licence and NOTICE of every package that is bundled into `folder`. */
export const notices = (folder) =>
  license({
    sourcemap: false,
    thirdParty: {
      multipleVersions: true,
      includePrivate: true,
      output: { file: join(folder, 'THIRD-PARTY-NOTICES.txt'), template: noticesOf },
    },
  })
