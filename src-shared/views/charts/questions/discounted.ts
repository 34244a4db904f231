import { formatNumber } from '../../../base/format'
import type { DiscountedTheory } from '../../../questions/discounted/theory'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, estimatorSeries, estimatorStyle, inks } from '../style'

export function rankingChart({ ranking, budget }: DiscountedTheory, theme: Theme): Chart {
  const label = { show: true, position: 'right', color: inks[theme].text } as const
  return {
    id: 'discounted-ranking',
    title: 'Ranking at equal work',
    caption: `Events × MSE at budget ${budget}, from a pilot run or from formulas. Shorter is better. The chart's data also give the cost in processor seconds.`,
    option: baseOption(theme, {
      xAxis: axis('Events × MSE', theme, { scale: false, boundaryGap: [0, '10%'] }),
      yAxis: axis('Estimator', theme, {
        data: ranking.map(({ estimator }) => estimator),
        inverse: true,
        axisLabel: { color: inks[theme].muted },
      }),
      series: {
        type: 'bar',
        barMaxWidth: 28,
        label: { ...label, formatter: ({ value }) => formatNumber(Number(value), 3) },
        data: ranking.map(({ estimator, events, mse }) => ({
          value: events * mse,
          itemStyle: { color: estimatorStyle(estimator, theme).color },
        })),
      },
    }),
    table: {
      columns: [
        'estimator',
        'source',
        'variance per observation',
        'MSE',
        'events',
        'seconds',
        'events × MSE',
        'seconds × MSE',
      ],
      rows: ranking.map(({ estimator, source, variance, mse, events, seconds }) => [
        estimator,
        source,
        variance,
        mse,
        events,
        seconds,
        events * mse,
        seconds && seconds * mse,
      ]),
    },
  }
}

export function efficiencyChart({ curve, budget }: DiscountedTheory, theme: Theme): Chart {
  const estimators = [...new Set(curve.map(({ estimator }) => estimator))]
  return {
    id: 'discounted-efficiency',
    title: 'Efficiency against discount rate',
    caption: `1/(events × MSE) at budget ${budget}, as all discount rates are scaled together. Higher is better. A point is missing where a pilot run saw too few observations.`,
    option: baseOption(theme, {
      xAxis: axis('Smallest discount rate (per time unit)', theme, { type: 'log' }),
      yAxis: axis('1 ÷ (events × MSE)', theme, { type: 'log' }),
      series: estimators.flatMap((id) =>
        estimatorSeries(
          id,
          theme,
          curve.filter(({ estimator }) => estimator === id).map(({ rate, efficiency }) => ({ x: rate, y: efficiency })),
        ),
      ),
    }),
    table: {
      columns: ['estimator', 'smallest discount rate', 'efficiency'],
      rows: curve.map(({ estimator, rate, efficiency }) => [estimator, rate, efficiency]),
    },
  }
}
