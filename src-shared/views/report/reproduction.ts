import { formatLevel } from '../../base/format'
import type { Run } from '../../work/experiment/run'
import { code, heading, list, paragraph, type Block } from './blocks'
import { kindReportOf } from './registry'

const quoted = (word: string): string => (/^[\w./:=,{}@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)

/** JSON with each list of plain values on one line. */
const designText = (design: unknown): string =>
  JSON.stringify(design, null, 2).replace(/\[\n(?: *(?:"(?:[^"\\\n]|\\.)*"|[\w.+-]+),?\n)+ *\]/g, (items) =>
    items.replace(/,\n */g, ', ').replace(/\n */g, ''),
  )

/** The file that the command reads, if the run has one to give. */
function designOf({ kind, design }: Run): [caption: string, design: unknown] {
  if (kind === 'experiment') return ['Save this as design.json:', design]
  const { experiment } = design as { experiment?: unknown }
  return experiment ? ['Save this as experiment.json:', experiment] : ['The design:', design]
}

/** The design, seed, versions and command that make a run again. */
export function reproduction(run: Run): Block[] {
  const [caption, design] = designOf(run)
  const facts = {
    Started: run.created,
    Status: run.status,
    Seed: run.seed,
    Generator: run.generator,
    'Confidence level': formatLevel(run.confidence),
    Versions: `Tare ${run.tareVersion}, engine ${run.engineVersion}`,
    Tags: run.tags.join(', '),
  }
  return [
    heading(`How to reproduce run ${run.id}`),
    list(Object.entries(facts).flatMap(([name, value]) => (value ? [`${name}: ${value}`] : []))),
    code(['tare', ...kindReportOf(run).command(run)].map(quoted).join(' ')),
    paragraph(caption),
    code(designText(design)),
  ]
}
