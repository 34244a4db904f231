// The random numbers of every C peer: xoshiro256+, and exponentials by inversion.
#include <math.h>
#include <stdint.h>

static inline double uniform(void) {
  static uint64_t a = 0x243f6a8885a308d3, b = 0x13198a2e03707344, c = 0xa4093822299f31d0, d = 0x082efa98ec4e6c89;
  uint64_t word = a + d, shifted = b << 17;
  c ^= a; d ^= b; b ^= c; a ^= d; c ^= shifted;
  d = d << 45 | d >> 19;
  return ((int64_t)(word >> 12) + 0.5) * 0x1p-52;
}

static inline double exponential(double rate) { return log(uniform()) * (-1 / rate); }
