export type TheorySource = 'exact' | 'pilot'

/** One estimator's expansion: bias = bias1/t + …, MSE = sigma2/t + mse2/t² + …. What is not known is null. */
export interface EstimatorTheory {
  estimator: string
  sigma2: number | null
  bias1: number | null
  mse2: number | null
  source: TheorySource
}

/** What theory says of one scenario. Plain JSON: it is stored with the run. */
export interface Theory {
  truth: number | null
  sigma2: number | null
  estimators: EstimatorTheory[]
  /** Sentences on what is not known or does not hold. */
  notes: string[]
}
