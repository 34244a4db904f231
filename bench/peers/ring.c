// The ring of cases/experiments.js with SIZE stations: the mean response time over a budget of time, by an event list.
// Compile with -DSIZE=5. Usage: ring BUDGET RUNS
#include <stdio.h>
#include <stdlib.h>

#define HEAP_ROOM (2 * SIZE)
#include "heap.h"
#include "random.h"

enum { SERVERS = 2, LINE = 256 };

// The jobs are known by when they entered. An entry of the heap is the end of a service, and its kind is the server.
typedef struct { double line[LINE], served[SERVERS]; unsigned head, tail; } Station;

static Station stations[SIZE];
static Heap ends;

static inline Entry serve(int server, double entered, double now) {
  stations[server / SERVERS].served[server % SERVERS] = entered;
  return (Entry){now - 0.7 * log(uniform() * uniform()), server};
}

// A server that is idle holds -1.
static inline void join(int at, double entered, double now) {
  Station *station = &stations[at];
  int idle = station->served[0] >= 0;
  if (station->served[idle] < 0) push(&ends, serve(SERVERS * at + idle, entered, now));
  else station->line[station->tail++ % LINE] = entered;
}

static double mean_response(double budget) {
  for (Station *station = stations; station < stations + SIZE; station++) {
    station->head = station->tail = 0;
    station->served[0] = station->served[1] = -1;
  }
  ends.size = 0;
  double total = 0, left = 0;
  // One Poisson stream serves all the stations.
  for (double arrival = exponential(0.5 * SIZE); arrival < budget; arrival += exponential(0.5 * SIZE)) {
    while (ends.size > 0 && ends.at[0].time <= arrival) {
      double now = ends.at[0].time;
      int server = ends.at[0].kind, at = server / SERVERS;
      Station *station = &stations[at];
      double entered = station->served[server % SERVERS];
      station->served[server % SERVERS] = -1;
      if (station->head == station->tail) pop(&ends);
      else replace_first(&ends, serve(server, station->line[station->head++ % LINE], now));
      if (uniform() < 0.5) join((at + 1) % SIZE, entered, now);
      else total += now - entered, left++;
    }
    join(SIZE * uniform(), arrival, arrival);
  }
  return total / left;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  double total = 0;
  long runs = atol(arguments[2]);
  for (long run = 0; run < runs; run++) total += mean_response(atof(arguments[1]));
  printf("%.6f\n", total / runs);
}
