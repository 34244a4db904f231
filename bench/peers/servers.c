// SIZE servers with Erlang-2 services of mean 1, and Poisson arrivals at load 0.9. It gives the time average alone:
// of the waits over a budget of customers, or of the number present over a budget of time.
// Compile with -DSIZE=50. Usage: servers waits|number BUDGET RUNS
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "random.h"

enum { SERVERS = SIZE, ARRIVAL_RATE = 9 * SIZE / 10 };

// One logarithm serves both stages.
static inline double service_time(void) { return -0.5 * log(uniform() * uniform()); }

// A binary heap of times, whose root is entry 1. `sink` puts a time in the root's place, and `rise` in the last.
static inline void sink(double *times, unsigned last, double time) {
  unsigned hole = 1;
  for (unsigned below = 2; below <= last; hole = below, below *= 2) {
    below += below < last && times[below + 1] < times[below];
    if (time <= times[below]) break;
    times[hole] = times[below];
  }
  times[hole] = time;
}

static inline void rise(double *times, unsigned hole, double time) {
  for (; hole > 1 && time < times[hole / 2]; hole /= 2) times[hole] = times[hole / 2];
  times[hole] = time;
}

// Each customer takes the server that is free first.
static double mean_wait(long customers) {
  double frees[SERVERS + 1] = {0}, arrival = 0, waited = 0;
  for (long left = customers; left > 0; left--) {
    arrival += exponential(ARRIVAL_RATE);
    double begins = arrival < frees[1] ? frees[1] : arrival;
    waited += begins - arrival;
    sink(frees, SERVERS, begins + service_time());
  }
  return waited / customers;
}

static double mean_number(long horizon) {
  double departures[SERVERS + 1], clock = 0, integral = 0, arrival = exponential(ARRIVAL_RATE);
  unsigned number = 0;
  while (1) {
    int departs = number > 0 && departures[1] <= arrival;
    double event = departs ? departures[1] : arrival;
    if (event > horizon) break;
    integral += (event - clock) * (int)number;
    clock = event;
    if (!departs) {
      arrival += exponential(ARRIVAL_RATE);
      if (++number <= SERVERS) rise(departures, number, clock + service_time());
    } else if (number-- > SERVERS) sink(departures, SERVERS, clock + service_time());
    else sink(departures, number, departures[number + 1]);
  }
  return (integral + (horizon - clock) * number) / horizon;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int waits = strcmp(argv[1], "waits") == 0, budget = atoi(argv[2]), runs = atoi(argv[3]);
  double sum = 0;
  for (int run = 0; run < runs; run++) sum += waits ? mean_wait(budget) : mean_number(budget);
  printf("time average %f\n", sum / runs);
}
