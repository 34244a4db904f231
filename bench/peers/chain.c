// The time average alone of examples/mm1k.json, at one budget.  Usage: chain BUDGET RUNS
#include <stdio.h>
#include <stdlib.h>
#include "mm1k.h"

static double time_average(double budget) {
  double left = budget, integral = 0;
  int state = 0;
  for (double stay; (stay = holding_time(state)) <= left; state = jump(state)) {
    integral += stay * state;
    left -= stay;
  }
  return (integral + left * state) / budget;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int budget = atoi(argv[1]), runs = atoi(argv[2]);
  double sum = 0;
  for (int run = 0; run < runs; run++) sum += time_average(budget);
  printf("time average %f\n", sum / runs);
}
