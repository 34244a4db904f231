import { capital, formatLevel, formatValue, formatWithError } from '../../base/format'
import { armsOf } from '../../results/comparison/answer-gaps'
import { areLike, runAnswers, type RunAnswer } from '../../results/comparison/answers'
import { designDifferences, labelOfPath } from '../../results/comparison/designs'
import type { Run } from '../../work/experiment/run'
import type { Chart, Theme } from './chart'
import { intervalPlot } from './interval-plot'
import { palette } from './style'

const MOST_ROWS = 24

/** Runs of one name are told apart by the first field in which their models differ. */
function namesOf(runs: Run[]): string[] {
  const names = runs.map(({ name }) => name)
  const field = designDifferences(runs).find(({ path }) => path.includes('model.'))
  if (!field || new Set(names).size === names.length) return names
  return runs.map(({ name, design }, at) =>
    field.values[at] === null ? name : `${labelOfPath(field.path, design)} ${formatValue(field.values[at])}`,
  )
}

function chartOf(answers: RunAnswer[], runs: Run[], id: string, theme: Theme): Chart {
  const [{ confidence }] = runs
  const level = formatLevel(confidence)
  const [{ quantity, scale }] = answers
  const unit = answers.find((answer) => answer.unit)?.unit.trim()
  const names = namesOf(runs)
  // Like scenarios stand together.
  const rows = [...Map.groupBy(answers, ({ scenarioLabel }) => scenarioLabel).values()].flat().map((answer) => {
    const { run, scenarioLabel, estimate, se } = answer
    const [value, arms] = [scale * estimate!, armsOf(answer, confidence)]
    return {
      label: `Run ${run.id}: ${scenarioLabel || names[runs.indexOf(run)]}`,
      value,
      low: arms && value - scale * arms[0],
      high: arms && value + scale * arms[1],
      text: formatWithError(value, se && scale * se),
      color: palette[theme][runs.indexOf(run) % palette[theme].length],
    }
  })
  const axisName = `${capital(quantity)}${unit ? ` (${unit})` : ''}`
  const cut = rows.length > MOST_ROWS ? ` The first ${MOST_ROWS} of ${rows.length} are drawn.` : ''
  return {
    id,
    title: `${capital(quantity)}, by run`,
    caption: `Bars are ${level} intervals. Two may overlap though the answers differ.${cut}`,
    ...intervalPlot({ rows: rows.slice(0, MOST_ROWS), axisName }, theme),
    table: {
      columns: ['Run', axisName, `${level} low`, `${level} high`],
      rows: rows.map(({ label, value, low, high }) => [label, value, low, high]),
    },
  }
}

/** The main answers of estimates and analyses, at the first run's level: a chart for each quantity that two runs give. */
export function answersChart(runs: Run[], theme: Theme): Chart[] {
  const groups: RunAnswer[][] = []
  for (const answer of runs.flatMap(runAnswers).filter(({ isMain, estimate }) => isMain && estimate !== null)) {
    const like = groups.find((group) => group.every((other) => areLike(answer, other)))
    if (like) like.push(answer)
    else groups.push([answer])
  }
  return groups
    .filter((group) => group[0].run !== group.at(-1)!.run)
    .map((group, at) => chartOf(group, runs, at === 0 ? 'answers' : `answers-${at + 1}`, theme))
}
