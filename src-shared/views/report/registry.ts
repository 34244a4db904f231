import type { Run, RunKind } from '../../work/experiment/run'
import type { KindReport } from './blocks'
import analysis from './kinds/analysis'
import estimate from './kinds/estimate'
import experiment from './kinds/experiment'
import study from './kinds/study'

const kinds: Record<RunKind, KindReport> = { experiment, estimate, analysis, study }

export const kindReportOf = (run: Run): KindReport => kinds[run.kind]
