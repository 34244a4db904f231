import { flagsOf, type StudyOptions } from '../../../work/analysis/reading'
import type { Run } from '../../../work/experiment/run'
import { paragraph, type KindReport } from '../blocks'
import { judged, judgedMethod } from '../judged'

export default {
  ...judged,
  question: () => 'Which of the study’s methods is the most accurate?',
  model: ({ design }: Run<{ file: string }>) => [`The estimates in ${design.file}, which another program made.`],
  method: (run) => [
    paragraph('The estimates and standard errors were made by another program. Their intervals are taken as normal.'),
    judgedMethod(run),
  ],
  command: ({ design }: Run<{ file: string; options: StudyOptions }>) => [
    'summarize',
    design.file,
    ...flagsOf(design.options),
  ],
} satisfies KindReport
