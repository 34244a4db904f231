import type { Analysis } from '../../../src-shared/work/analysis/analysis'
import { analyze } from '../../../src-shared/work/analysis/analyze'
import { withCut } from '../../../src-shared/work/analysis/cut'
import type { AnalysisOptions } from '../../../src-shared/work/analysis/reading'
import { readGroups } from './groups'

export interface AnalyzedFile {
  /** As `column=value`; null unless the rows were grouped. */
  group: string | null
  /** All that was given or proposed, which is enough to make the analysis again. */
  options: AnalysisOptions
  analysis: Analysis
}

/** Reads and analyzes a file: once, or once for each group. */
export async function analyzeFile(path: string, given: AnalysisOptions): Promise<AnalyzedFile[]> {
  const { confidence, precision, cut } = given
  return (await readGroups([{ path, name: path }], given)).map((group) => {
    const { name, reading, format, quantity, rows, unfinished, notes } = group
    const findings = analyze(group, given)
    findings.warnings.push(...group.warnings)
    const options = { ...reading, confidence, precision, cut }
    const analysis = { format, quantity, rows, unfinished, notes, ...findings }
    return { group: name, options, analysis: withCut(analysis, options) }
  })
}
