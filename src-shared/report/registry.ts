import type { Run } from '../experiment/run'
import type { KindReport } from './blocks'

const kinds = import.meta.glob<KindReport>('./kinds/*.ts', { eager: true, import: 'default' })

export const kindReportOf = (run: Run): KindReport => kinds[`./kinds/${run.kind}.ts`]
