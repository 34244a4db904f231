import type { Field } from '../table/table'
import type { Tool } from './tool'

/** With several runs, JaamSim's class Logger writes one of these above each run's header. */
const RUN = /#{5} (?:RUN|SCENARIO (\S+) - REPLICATION) (\S+) #{5}/

const partOfRun =
  (part: number): Field<string> =>
  ({ remark }) =>
    RUN.exec(remark)?.[part] ?? '1'

export const jaamSim: Tool = {
  name: 'JaamSim log',
  signature: /^Simulation\s+SoftwareName\s+JaamSim|^this\.SimTime\/1\[/m,
  adapt({ notes }, above) {
    const [, length, unit] = /^Simulation\s+InitializationDuration\s+(\S+)\s+(\S+)/m.exec(above) ?? []
    if (Number(length) > 0)
      notes.push(`The model has an initialization period of ${length} ${unit}. If it was logged, --cut leaves it out.`)
    if (RUN.test(above)) return { scenario: partOfRun(1), replication: partOfRun(2) }
  },
}
