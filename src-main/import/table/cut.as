// AssemblyScript: cuts lines of text into cells, and reads the cells that are plain decimals. cutter.ts holds the same sizes.
//
// A decimal is a whole number w of up to 19 digits times 10^p. If w < 2^53 and |p| ≤ 22, both are doubles, and one
// product or quotient rounds correctly (Clinger 1990). A longer w is divided in two parts, by Dekker's exact product,
// and the result stands unless it is next to a tie. Every other cell gets NaN, and is left to the caller.

const MOST_BYTES = 1 << 21
const MOST_LINES = 1024
const LF = 10
const CR = 13
const QUOTE = 34
const SPACE = 32
const TAB = 9

export const TEXT = heap.alloc(MOST_BYTES + 16)
/** For each cell, where its text begins and ends, and its number. */
export const BOUNDS = heap.alloc(MOST_BYTES * 8)
export const VALUES = heap.alloc(MOST_BYTES * 8)
/** For each line: where it begins, its first cell, its cells, those up to the last that is filled, and its numbers. */
export const LINES = heap.alloc((MOST_LINES + 1) * 20)

const POWERS = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
])
const WHOLE_POWERS = memory.data<u64>([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000])

/** What the last call of `readDigits` and `readDecimal` found. */
let whole: u64 = 0
let value: f64 = 0

@inline function byteAt(at: usize): i32 {
  return load<u8>(at)
}

/** Appends the digits at `at` to `whole`, up to eight at a time, and returns their end. */
@inline function readDigits(at: usize): usize {
  let count: usize
  do {
    let word = load<u64>(at) ^ 0x3030303030303030
    count = <usize>(ctz(((word + 0x7676767676767676) | word) & 0x8080808080808080) >> 3)
    if (count == 0) break
    word <<= 64 - 8 * <u64>count
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff
    whole = whole * load<u64>(WHOLE_POWERS + 8 * count) + ((word * 10000 + (word >> 32)) & 0xffffffff)
    at += count
  } while (count == 8)
  return at
}

/** The upper 26 bits of a double. */
@inline function upperHalf(x: f64): f64 {
  const spread = 134217729.0 * x
  return spread - (spread - x)
}

@inline function scaled(w: u64, p: i32): f64 {
  if (p < -22 || p > 22) return NaN
  const power = load<f64>(POWERS + 8 * abs(p))
  if (w < (<u64>1) << 53) return p < 0 ? <f64>(<i64>w) / power : <f64>(<i64>w) * power
  if (p > 0) return NaN
  const high = <f64>w
  // Any quotient that is near will do, and the inverse is ready before the digits are.
  const inverse = 1 / power
  const quotient = high * inverse
  const q = upperHalf(quotient)
  const t = upperHalf(power)
  const product = quotient * power
  const lost = q * t - product + q * (power - t) + (quotient - q) * t + (quotient - q) * (power - t)
  const correction = (high - product - lost + <f64>(<i64>(w - <u64>high))) * inverse
  const result = quotient + correction
  return result + (quotient - result + correction) * 1.000000001 == result ? result : NaN
}

/** Reads the decimal at `start` into `value`, and returns its end: `start` if there is none. */
@inline function readDecimal(start: usize, mark: i32): usize {
  const sign = byteAt(start)
  let first = start + usize(sign == 45 || sign == 43)
  whole = 0
  let at = readDigits(first)
  let digits = <i32>(at - first)
  let p = 0
  if (byteAt(at) == mark && <u32>(byteAt(at + 1) - 48) < 10) {
    const fraction = at + 1
    at = readDigits(fraction)
    p = <i32>(fraction - at)
    digits -= p
  }
  if (digits == 0) return start
  for (; digits > 19 && (byteAt(first) == 48 || byteAt(first) == mark); first++) digits -= i32(byteAt(first) == 48)
  const w = whole
  if ((byteAt(at) | 32) == 101) {
    const direction = byteAt(at + 1)
    const exponent = at + 1 + usize(direction == 45 || direction == 43)
    whole = 0
    at = readDigits(exponent)
    if (at == exponent || at > exponent + 4) return start
    p += direction == 45 ? -(<i32>whole) : <i32>whole
  }
  const size = digits > 19 ? NaN : scaled(w, p)
  value = sign == 45 ? -size : size
  return at
}

@inline function isPadding(byte: i32, delimiter: i32): bool {
  return byte == SPACE || (byte == TAB && delimiter != TAB)
}

@inline function endsCell(byte: i32, delimiter: i32): bool {
  return byte == delimiter || byte == LF || byte == CR || (byte == TAB && delimiter == SPACE)
}

/**
 * Cuts the lines of TEXT from `from`, and returns how many: it stops at `length`, where a line must end, or at MOST_LINES.
 * A space as `delimiter` stands for any run of white space. A line has no numbers if it is not simply cut.
 */
export function cut(from: i32, length: i32, delimiter: i32, mark: i32): i32 {
  const text = TEXT
  let at = text + from
  let cell = 0
  let line = 0
  for (; line < MOST_LINES && at < text + length; line++) {
    const entry = LINES + 20 * line
    const first = cell
    let filled = 0
    let numbers = 0
    store<i32>(entry, at - text)
    while (isPadding(byteAt(at), delimiter)) at++
    const opening = byteAt(at)
    // Comments open with # % / @ or `.
    let isSimple = !(opening == 35 || opening == 37 || opening == 47 || opening == 64 || opening == 96)
    while (true) {
      const isQuoted = byteAt(at) == QUOTE
      const start = at + usize(isQuoted)
      const decimalEnd = readDecimal(start, isQuoted || mark != delimiter ? mark : -1)
      at = decimalEnd
      let end: usize
      if (isQuoted) {
        while (byteAt(at) != QUOTE && byteAt(at) != LF && byteAt(at) != CR) at++
        end = at
        if (byteAt(at) == QUOTE) at++
        else isSimple = false
        if (!endsCell(byteAt(at), delimiter)) isSimple = false
        while (!endsCell(byteAt(at), delimiter)) at++
      } else {
        while (!endsCell(byteAt(at), delimiter)) at++
        for (end = at; end > decimalEnd && isPadding(byteAt(end - 1), delimiter); ) end--
      }
      const isNumber = end == decimalEnd && end > start
      store<i32>(BOUNDS + 8 * cell, start - text)
      store<i32>(BOUNDS + 8 * cell, end - text, 4)
      store<f64>(VALUES + 8 * cell++, isNumber ? value : NaN)
      numbers += i32(isNumber)
      if (end > start) filled = cell - first
      if (byteAt(at) == LF || byteAt(at) == CR) break
      at++
      while (isPadding(byteAt(at), delimiter)) at++
      if (delimiter == SPACE && (byteAt(at) == LF || byteAt(at) == CR)) break
    }
    // A line ends at LF, with any CRs before it, or else at one CR.
    let after = at
    while (byteAt(after) == CR) after++
    at = after < text + length && byteAt(after) == LF ? after + 1 : at + 1
    store<i32>(entry, first, 4)
    store<i32>(entry, cell - first, 8)
    store<i32>(entry, filled, 12)
    store<i32>(entry, isSimple ? numbers : 0, 16)
  }
  store<i32>(LINES + 20 * line, at - text)
  return line
}
