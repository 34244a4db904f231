import { formatLevel } from '../../base/format'
import { answerOf, halfWidth } from '../../results/comparison/answers'
import type { Run } from '../../work/experiment/run'
import type { Chart, Theme } from './chart'
import { axis, baseOption, estimatorSeries } from './style'

/** The answers of estimates and analyses side by side, at the first run's level. None unless there are two. */
export function answersChart(runs: Run[], theme: Theme): Chart[] {
  const answers = runs.flatMap((run) => answerOf(run) ?? []).filter(({ estimate }) => estimate !== null)
  if (answers.length < 2) return []
  const [{ confidence }] = runs
  const level = formatLevel(confidence)
  const points = answers.map((answer, x) => {
    const [y, half] = [answer.estimate!, halfWidth(answer, confidence)]
    return { x, y, low: half === null ? null : y - half, high: half === null ? null : y + half }
  })
  const [{ quantity }] = answers
  const name = answers.every((answer) => answer.quantity === quantity) ? `Estimated ${quantity}` : 'Estimate'
  return [
    {
      id: 'answers',
      title: 'The answers',
      caption: `Bars are ${level} intervals. Two bars may overlap though the answers differ; the table has the interval of the difference.`,
      option: baseOption(theme, {
        xAxis: axis('Run', theme, { data: answers.map(({ run }) => String(run.id)) }),
        yAxis: axis(name, theme),
        series: answers.flatMap(({ estimator }, at) => estimatorSeries(estimator, theme, [points[at]])),
      }),
      table: {
        columns: ['Run', name, `${level} low`, `${level} high`],
        rows: points.map(({ x, y, low, high }) => [answers[x].run.id, y, low, high]),
      },
    },
  ]
}
