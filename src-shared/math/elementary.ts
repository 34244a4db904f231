// ECMAScript lets each engine round its elementary functions as it likes, and Chromium's differ from Node's. These use
// only +, −, ×, ÷ and √, so they give the same bits everywhere: those of Node 24 on x86-64 Linux, which stored runs hold.
// `x ** 2` and whole powers of 2 are exact in every engine, and need nothing from here.

export { exp, expm1, tanh } from './elementary/exponential'
export { log, log10, log1p } from './elementary/logarithm'
export { pow } from './elementary/power'
export { atan, cos, sin, tan } from './elementary/trigonometric'
