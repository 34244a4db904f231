// The five estimators of examples/discounted-chain.json, each with a run of its own at each of its two budgets. They give
// no intervals, and the regenerative ones spend a fixed share on delays, with no pilot.  Usage: discounting RUNS
#include <stdio.h>
#include <stdlib.h>
#include "mm1k.h"

enum { START = 2, ESTIMATORS = 5 };
static const double DISCOUNTS[STATES] = {0.05, 0.1, 0.15, 0.2}, BUDGETS[] = {1000, 10000}, DELAY_SHARE = 0.1;
// For a holding time H and a discount rate g: φ = E exp(-gH), and the mean discounted time (1 - φ)/g.
static double transforms[STATES], spans[STATES];

typedef struct { double value, factor, cost; } Observation;
typedef Observation (*Observe)(int state, double horizon);

static inline Observation truncated(int state, double horizon) {
  double value = 0, factor = 1;
  for (double left = horizon; left > 0; state = jump(state)) {
    double stay = holding_time(state), kept = exp(-DISCOUNTS[state] * (stay < left ? stay : left));
    value += factor * state * (1 - kept) / DISCOUNTS[state];
    factor *= kept;
    left -= stay;
  }
  return (Observation){value, 0, horizon};
}

static inline Observation randomized(int state, double unused) {
  double value = 0, time = 0;
  for (double left = exponential(1);; state = jump(state)) {
    double stay = holding_time(state), most = left / DISCOUNTS[state];
    if (stay >= most) return (Observation){value + state * most, 0, time + most};
    value += state * stay;
    time += stay;
    left -= DISCOUNTS[state] * stay;
  }
}

// Holding times are exponential, so one that is averaged out has the same mean whether or not it is the last.
static inline Observation randomized_jumps(int state, double unused) {
  double value = 0, threshold = uniform(), survival = 1;
  for (int steps = 1;; steps++, state = jump(state)) {
    value += state * spans[state];
    if ((survival *= transforms[state]) < threshold) return (Observation){value, 0, steps};
  }
}

static inline Observation stretch(int state, double unused) {
  Observation seen = {0, 1, 0};
  do {
    double stay = holding_time(state), kept = exp(-DISCOUNTS[state] * stay);
    seen.value += seen.factor * state * (1 - kept) / DISCOUNTS[state];
    seen.factor *= kept;
    seen.cost += stay;
  } while ((state = jump(state)) != 0);
  return seen;
}

static inline Observation stretch_of_jumps(int state, double unused) {
  Observation seen = {0, 1, 0};
  do {
    seen.value += seen.factor * state * spans[state];
    seen.factor *= transforms[state];
    seen.cost++;
  } while ((state = jump(state)) != 0);
  return seen;
}

// The mean of the observations that fit in the budget.
static inline Observation mean_of(Observe observe, int state, double horizon, double budget) {
  double value = 0, factor = 0;
  int count = 0;
  for (Observation seen; seen = observe(state, horizon), (budget -= seen.cost) >= 0; count++) {
    value += seen.value;
    factor += seen.factor;
  }
  return count > 0 ? (Observation){value / count, factor / count, 0} : (Observation){0, 0, 0};
}

static inline double regenerative(Observe observe, double budget) {
  Observation delay = mean_of(observe, START, 0, DELAY_SHARE * budget);
  Observation cycle = mean_of(observe, 0, 0, (1 - DELAY_SHARE) * budget);
  return delay.value + delay.factor * cycle.value / (1 - cycle.factor);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int runs = atoi(argv[1]);
  for (int state = 0; state < STATES; state++) {
    spans[state] = 1 / (EXIT_RATES[state] + DISCOUNTS[state]);
    transforms[state] = EXIT_RATES[state] * spans[state];
  }
  for (int b = 0; b < 2; b++) {
    double budget = BUDGETS[b], sums[ESTIMATORS] = {0};
    for (int run = 0; run < runs; run++) {
      sums[0] += mean_of(truncated, START, log(budget) / (2 * DISCOUNTS[0]), budget).value;
      sums[1] += mean_of(randomized, START, 0, budget).value;
      sums[2] += mean_of(randomized_jumps, START, 0, budget).value;
      sums[3] += regenerative(stretch, budget);
      sums[4] += regenerative(stretch_of_jumps, budget);
    }
    for (int e = 0; e < ESTIMATORS; e++) printf("%f%c", sums[e] / runs, e + 1 < ESTIMATORS ? ' ' : '\n');
  }
}
