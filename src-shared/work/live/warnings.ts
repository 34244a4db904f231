import type { EstimateDesign, EstimateOutcome } from './run'

/** The reasons to doubt an answer. @param fewest the sample below which the interval is not to be trusted */
export function doubtsAbout(outcome: EstimateOutcome, design: EstimateDesign, fewest: number): string[] {
  const { estimate, se, replications, unit, failed, counts, ending, correction } = outcome
  const idle = counts.filter((count) => count === 0).length
  const doubts = [
    failed > 0 &&
      `${failed} of ${failed + replications} replications failed. The answer leaves them out, so it is biased if failing depends on the value.`,
    replications > 0 &&
      estimate === null &&
      'The function has no finite value at the means, perhaps from a division by 0. Run for longer, or change it.',
    replications > 1 &&
      estimate !== null &&
      se === null &&
      `The ${replications} ${unit} show no spread in the answer, so there is no interval. A rare event may not have happened yet.`,
    se !== null &&
      Math.abs(correction) > se / 2 &&
      'The function bends sharply within the noise of the means, so the interval is rough. Run for longer.',
    replications > 0 &&
      replications < fewest &&
      `The number of ${unit} is only ${replications}. Below ${fewest} an interval may cover much less often than it says.`,
  ]
  if (ending) {
    const wantedPrecision = (design.absolute ?? design.relative) !== undefined
    doubts.push(
      replications > 0 &&
        idle > 0 &&
        `${idle} of ${counts.length} workers gave no result, so the answer may favour quick ${unit}.`,
      wantedPrecision && ending !== 'precision' && 'The run ended before it reached the precision that was asked for.',
    )
  }
  return doubts.filter((doubt) => doubt !== false)
}
