import { capital, formatLevel, formatNumber, formatToPrecision, formatWithError } from '../../base/format'
import {
  differenceFor,
  errorOf,
  intervalText,
  mainAnswers,
  measureName,
  scaled,
  scaleOf,
  topicName,
  unitOf,
  verdictOf,
} from '../../results/estimate-topics'
import {
  answersOf,
  scenarioName,
  type EstimateRun,
  type Figure,
  type LiveAnswer,
  type Topic,
} from '../../work/live/run'
import { numberCell, table, type Cell, type Table } from './blocks'

const NONE = numberCell(null)

function figureCell(figure: (Topic & Figure) | undefined): Cell {
  if (figure?.estimate == null) return NONE
  const shown = scaled(figure)
  return numberCell(figure.estimate, formatWithError(shown.estimate, errorOf(shown)))
}

function exactCell(answer: LiveAnswer | undefined): Cell {
  if (answer?.exact == null) return NONE
  const [value, error] = [answer.exact * scaleOf(answer), errorOf(scaled(answer))]
  return numberCell(answer.exact, error ? formatToPrecision(value, error) : formatNumber(value))
}

const intervalCell = (figure: (Topic & Figure) | undefined): Cell =>
  figure && intervalText(figure) ? numberCell(figure.low, intervalText(figure)!) : NONE

const withUnit = (name: string, topic: Topic, run: EstimateRun): string =>
  capital(name) + (unitOf(topic, run) && ` (${unitOf(topic, run).trim()})`)

/** Without the columns in which nothing is known. */
function filled(caption: string, columns: string[], rows: Cell[][]): Table {
  const kept = [...columns.keys()].filter((at) => rows.some((row) => row[at] !== NONE && row[at] !== ''))
  const pick = <T>(values: T[]): T[] => kept.map((at) => values[at])
  return table(caption, pick(columns), rows.map(pick))
}

/** The main measure and its quantiles: a row each for a lone scenario, and a table each for several. */
export function answerTables(run: EstimateRun): Table[] {
  const groups = [null, ...(run.design.quantiles ?? [])].map((p) => mainAnswers(run, p))
  const columns = ['Estimate ± SE', `${formatLevel(run.confidence)} interval`, 'Exact']
  const cells = (answer: LiveAnswer): Cell[] => [figureCell(answer), intervalCell(answer), exactCell(answer)]
  if (groups[0].length === 1) {
    const rows = groups.map(([answer]) => [
      withUnit(topicName(answer, run), answer, run),
      ...cells(answer),
      verdictOf(run, answer),
    ])
    return [filled('The answer', ['Measure', ...columns, 'Target'], rows)]
  }
  return groups.map((answers) => {
    const baseline = run.outcome.differences?.[0]?.baseline ?? 0
    const rows = answers.map((answer) => [
      scenarioName(answer.scenario),
      ...cells(answer),
      answer.scenarioIndex === baseline ? numberCell(0, 'baseline') : figureCell(differenceFor(run, answer)),
      verdictOf(run, answer),
    ])
    return filled(
      withUnit(topicName(answers[0], run), answers[0], run),
      ['Scenario', ...columns, 'Paired difference', 'Verdict'],
      rows,
    )
  })
}

/** The busiest station, and any that the data cannot tell from it. */
function bottlenecksOf(answers: LiveAnswer[]): (string | null)[] {
  const stations = answers.filter(
    (answer) => answer.measure === 'utilization' && answer.station !== null && answer.class === null && answer.estimate,
  )
  const floor = Math.max(...stations.map(({ estimate, low }) => low ?? estimate!))
  return stations.filter(({ estimate, high }) => (high ?? estimate!) >= floor).map(({ station }) => station)
}

/** Every measure of one scenario: a row for the system and for each station and class, with exact values under it. */
export function measuresTable(run: EstimateRun, scenario: number): Table | null {
  const answers = answersOf(run).filter(
    ({ scenarioIndex, quantile }) => scenarioIndex === scenario && quantile === null,
  )
  if (answers.length < 2) return null
  const topics = Map.groupBy(answers, (answer) => measureName(answer, run))
  const places = Map.groupBy(answers, (answer) => JSON.stringify([answer.station, answer.class]))
  const bottlenecks = bottlenecksOf(answers)
  const stations = [null, ...new Set(answers.slice(1).map(({ station }) => station))]
  const rows = [...places.values()]
    .sort(
      ([a], [b]) =>
        stations.indexOf(a.station) - stations.indexOf(b.station) || +(a.class !== null) - +(b.class !== null),
    )
    .flatMap((own) => {
      const [{ station, class: kind }] = own
      const name = [station, kind].filter((part) => part !== null).join(', ') || 'Whole system'
      const mark =
        kind === null && bottlenecks.includes(station) ? ` (${bottlenecks.length > 1 ? 'joint ' : ''}bottleneck)` : ''
      const inOrder = [...topics.values()].map((alike) => alike.find((answer) => own.includes(answer)))
      const exact = own.some(({ exact }) => exact !== null)
        ? [[`${name}, exact`, ...inOrder.map((answer) => exactCell(answer))]]
        : []
      return [[name + mark, ...inOrder.map((answer) => figureCell(answer))], ...exact]
    })
  const columns = [...topics].map(([name, [topic]]) => withUnit(name.replace(/^mean /, ''), topic, run))
  const which = scenarioName(answers[0].scenario)
  return filled(`Every measure ± its standard error${which && `, with ${which}`}`, ['Where', ...columns], rows)
}
