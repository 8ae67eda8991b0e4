/** The address after the number that `readVarint` last read. It lies past the input's end if that was cut short. */
export let afterVarint: usize = 0;

export function readVarint(source: usize): u64 {
  let value: u64 = 0;
  let at = source;
  for (let shift: u64 = 0; shift < 70; shift += 7) {
    const byte = load<u8>(at++);
    value |= u64(byte & 127) << shift;
    if (byte < 128) break;
  }
  afterVarint = at;
  return value;
}
