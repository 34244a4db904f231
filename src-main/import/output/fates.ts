/** Which of a table's customers left unserved. */
import type { Fields } from '../table/fields'
import type { Row } from '../table/row'
import { remembering } from '../table/table'
import type { Fates } from './formats'
import { isNamed } from './names'
import type { Proposal } from './proposal'

const FLAG = /^(true|false|yes|no|[01](\.0)?|)$/i
const isSet = remembering((flag) => /^(t|y|1)/i.test(flag))
export const namesLoss = remembering((label) => isNamed(label, 'loss'))

/** By a column of flags such as `balked` or `served`, or by a status such as `reneged`. */
function fatesByName(fields: Fields, { head, reading }: Proposal): Fates | undefined {
  const departureOf = fields.number(reading.departure!, 'departure', true)
  const tests = fields.table.columns.flatMap((name, place) => {
    if (fields.used.has(place)) return []
    const isFlag = (): boolean => !head.isBlank(place) && head.labels(place).every((label) => FLAG.test(label))
    const isLost =
      isNamed(name, 'isLost') && isFlag()
        ? isSet
        : isNamed(name, 'isServed') && isFlag()
          ? (flag: string): boolean => !isSet(flag)
          : isNamed(name, 'status') && head.labels(place).some(namesLoss)
            ? namesLoss
            : undefined
    if (!isLost) return []
    const labelOf = fields.label(name, 'lost')
    // One who has neither finished nor left is still there.
    const mustHaveLeft = /finish|complet/i.test(name)
    return [{ name, holds: (row: Row) => isLost(labelOf(row)) && !(mustHaveLeft && Number.isNaN(departureOf(row))) }]
  })
  if (tests.length === 0) return undefined
  return {
    of: (row) => (tests.some(({ holds }) => holds(row)) ? 'lost' : 'served'),
    rule: `whom ${tests.map(({ name }) => `"${name}"`).join(' or ')} marks so`,
  }
}

/** Undefined if the table cannot tell. What the user says of the lost overrules the table. */
export function fatesOf(fields: Fields, proposal: Proposal): Fates | undefined {
  const { lost } = proposal.reading
  const own = proposal.format?.fates?.(fields)
  if (!lost) return own ?? fatesByName(fields, proposal)
  const isLost = lost === 'none' ? (): boolean => false : fields.condition(lost, 'lost').holds
  return {
    of(row) {
      const fate = own?.of(row) ?? 'served'
      return fate === 'interrupted' ? fate : isLost(row) ? 'lost' : fate === 'lost' ? 'served' : fate
    },
    rule: `with ${lost}`,
  }
}
