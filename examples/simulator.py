"""An outside simulator for `tare estimate`: the waits of the first 20 customers of an M/M/1 queue at load 0.7."""
import json
import random
import sys

random.seed(int(sys.argv[1]))
wait = waited = delayed = 0
for _ in range(20):
    waited += wait
    delayed += wait > 0
    wait = max(0, wait + random.expovariate(1) - random.expovariate(0.7))
print(json.dumps({"waited": waited, "delayed": delayed}))
