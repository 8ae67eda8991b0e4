// Copies in whole vectors. Each may read and write up to 32 bytes past its end, which every buffer has to spare.

/** From this size, the runtime's own copy repays the call. */
const LONG_COPY: usize = 256;

/** The source must lie in another buffer, or at least 16 bytes before the target and not be long. */
function copyVectors(target: usize, source: usize, length: usize): void {
  let at: usize = 0;
  do {
    v128.store(target + at, v128.load(source + at));
    at += 16;
  } while (at < length);
}

export function copyBytes(target: usize, source: usize, length: usize): void {
  if (length < LONG_COPY) copyVectors(target, source, length);
  else memory.copy(target, source, length);
}

/** For each distance below 16, the lanes that repeat that many bytes across a vector. */
const PATTERNS = memory.data(256, 16);
/** For each distance below 16, the most bytes of whole repeats in a vector. */
const STRIDES = memory.data(16);
for (let distance: usize = 1; distance < 16; distance++) {
  for (let lane: usize = 0; lane < 16; lane++) store<u8>(PATTERNS + distance * 16 + lane, lane % distance);
  store<u8>(STRIDES + distance, 16 - (16 % distance));
}

/** Repeats the output from `distance` bytes back, as the LZ77 family does. The distance is not zero. */
export function copyMatch(target: usize, distance: usize, length: usize): void {
  if (distance >= 16) {
    copyVectors(target, target - distance, length);
    return;
  }
  const pattern = i8x16.swizzle(v128.load(target - distance), v128.load(PATTERNS + distance * 16));
  const stride: usize = load<u8>(STRIDES + distance);
  for (let at: usize = 0; at < length; at += stride) v128.store(target + at, pattern);
}
