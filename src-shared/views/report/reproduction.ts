import { formatLevel } from '../../base/format'
import type { Run } from '../../work/experiment/run'
import { code, paragraph, type Block } from './blocks'
import { kindReportOf } from './registry'

const quoted = (word: string): string => (/^[\w./:=,{}@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)

/** A design longer than this is printed only when it is asked for. */
const SHORT_DESIGN = 1200

const LINE = 96

/** JSON with as many fields to a line as fit. */
function designText(design: object): string {
  const lines = ['']
  for (const [name, value] of Object.entries(design).filter(([, value]) => value !== undefined)) {
    const field = ` ${JSON.stringify(name)}: ${JSON.stringify(value, null, 1).replace(/,\n */g, ', ').replace(/\n */g, '')},`
    if (lines.at(-1) && lines.at(-1)!.length + field.length > LINE) lines.push('')
    lines[lines.length - 1] += field
  }
  return `{\n${lines.join('\n').slice(0, -1)}\n}`
}

/** The file that the command reads, if the run has one to give. */
function designOf({ kind, design }: Run): [caption: string, design: unknown] {
  if (kind === 'experiment') return ['Save this as design.json:', design]
  const { experiment } = design as { experiment?: unknown }
  return experiment ? ['Save this as experiment.json:', experiment] : ['The design:', design]
}

/** The design, seed, versions and command that make a run again. */
export function reproduction(run: Run, wholeDesign = true): Block[] {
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
  const text = designText(design as object)
  return [
    paragraph(
      `Run ${run.id}. ${Object.entries(facts)
        .flatMap(([name, value]) => (value ? `${name}: ${value}.` : []))
        .join(' ')}`,
    ),
    code(['tare', ...kindReportOf(run).command(run)].map(quoted).join(' ')),
    ...(wholeDesign || text.length <= SHORT_DESIGN
      ? [paragraph(caption), code(text)]
      : [paragraph('The design is too long for this report; the full one has it.')]),
  ]
}
