/** 1.5 × 2^52. An integer of up to 51 bits that is added to its bits is also added to its value. */
const MAGIC: f64 = 6755399441055744;

export function intsToLongs(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(target + 2 * at, v128.load_ext<i32>(source + at));
    v128.store(target + 2 * at, v128.load_ext<i32>(source + at, 8), 16);
  }
}

export function intsToDoubles(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(target + 2 * at, f64x2.convert_low_i32x4_s(v128.load64_zero(source + at)));
    v128.store(target + 2 * at, f64x2.convert_low_i32x4_s(v128.load64_zero(source + at, 8)), 16);
  }
}

/** WebAssembly has no such vector instruction, so it tries `MAGIC` first. */
export function longsToDoubles(source: usize, target: usize, count: u32): void {
  const magic = f64x2.splat(MAGIC);
  let strayBits = i64x2.splat(0);
  let at: usize = 0;
  for (; at + 16 <= count * 8; at += 16) {
    const biased = i64x2.add(v128.load(source + at), magic);
    strayBits = v128.or(strayBits, v128.xor(biased, magic));
    v128.store(target + at, f64x2.sub(biased, magic));
  }
  const keptExponents = !v128.any_true(i64x2.shr_u(strayBits, 52));
  for (at = keptExponents ? at : 0; at < count * 8; at += 8) store<f64>(target + at, f64(load<i64>(source + at)));
}

export function doublesToLongs(source: usize, target: usize, count: u32): void {
  for (let at: usize = 0; at < count * 8; at += 8) store<i64>(target + at, i64(load<f64>(source + at)));
}
