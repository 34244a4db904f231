import type { DataFile } from '../../../src-shared/api/analyses'
import { figuresOf, type Analysis, type AnalysisDesign } from '../../../src-shared/work/analysis/analysis'
import { MOST_STORED_GROUPS, type Grouped } from '../../../src-shared/work/analysis/groups'
import type { AnalysisOptions } from '../../../src-shared/work/analysis/reading'
import { analyzeFiles } from '../../import/output/read'
import { sha256Of } from '../../import/table/open'

export interface Analyzed {
  /** Those to store on their own: the only one, or each of a few groups. */
  analyses: { group: string | null; design: AnalysisDesign; analysis: Analysis }[]
  /** Null unless there are groups. They have no ids yet. */
  overview: { design: AnalysisDesign; grouped: Grouped } | null
}

export default async function analyze(input: { files: DataFile[]; options: AnalysisOptions }): Promise<Analyzed> {
  const { groups, differences } = await analyzeFiles(input.files, input.options)
  const sources = input.files.map(({ name, path }) => ({ file: name, sha256: sha256Of(path) }))
  const designOf = (options: AnalysisOptions, places = [...sources.keys()]): AnalysisDesign => ({
    ...sources[places[0]],
    ...(places.length > 1 && { files: places.map((place) => sources[place]) }),
    options,
  })
  const analyses = groups.map(({ group, options, files, analysis }) => ({
    group,
    design: designOf(options, files),
    analysis,
  }))
  if (groups[0].group === null) return { analyses, overview: null }
  const results = groups.map(({ group, by, value, analysis }, place) => ({
    id: null,
    name: group!,
    level: by?.level ?? null,
    value,
    design: analyses[place].design,
    figures: figuresOf(analysis),
  }))
  const by = groups[0].by?.column ?? null
  return {
    analyses: groups.length > MOST_STORED_GROUPS ? [] : analyses,
    overview: {
      design: designOf({ ...input.options, by: by ?? input.options.by }),
      grouped: { by, groups: results, differences },
    },
  }
}
