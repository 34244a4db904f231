import type { StudyOptions } from '../../../src-shared/work/analysis/reading'
import { summarizeFile, type JudgedStudy } from '../../import/study/read'

export default ({ path, options }: { path: string; options: StudyOptions }): Promise<JudgedStudy> =>
  summarizeFile(path, options)
