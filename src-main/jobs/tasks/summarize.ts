import type { StudyOptions } from '../../../src-shared/work/analysis/reading'
import { summarizeFile, type JudgedStudy } from '../../import/study/read'
import { sha256Of } from '../../import/table/open'

export default async function summarize({
  path,
  options,
}: {
  path: string
  options: StudyOptions
}): Promise<JudgedStudy & { sha256: string }> {
  return { ...(await summarizeFile(path, options)), sha256: sha256Of(path) }
}
