import type { AnalysisOptions } from '../../../src-shared/work/analysis/reading'
import { analyzeFile, type AnalyzedFile } from '../../import/output/read'
import { sha256Of } from '../../import/table/open'

export default async function analyze({
  path,
  options,
}: {
  path: string
  options: AnalysisOptions
}): Promise<{ analyses: AnalyzedFile[]; sha256: string }> {
  return { analyses: await analyzeFile(path, options), sha256: sha256Of(path) }
}
