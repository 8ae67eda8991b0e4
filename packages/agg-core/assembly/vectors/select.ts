// Quickselect over doubles, in place. The cuts made for one rank also serve the next.

/** A range this short is sorted by insertion. */
const SHORT_RANGE: u32 = 8;
/** After so many cuts, whether from bad pivots or from many ranks, sorting is the better way. */
const MOST_CUTS: u32 = 256;

/** No value before a cut is above one after it. */
const CUTS = memory.data(MOST_CUTS * 4, 4);
let cutCount: u32 = 0;
let values: usize = 0;
let length: u32 = 0;

/** Moves the values that are not NaN to the front, and counts them. */
export function startSelection(address: usize, count: u32): u32 {
  let kept: u32 = 0;
  for (let at = address, end = address + count * 8; at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(address + kept * 8, value);
    kept += u32(!Number.isNaN(value));
  }
  values = address;
  length = kept;
  cutCount = 0;
  return kept;
}

/** The value of a rank among those. NaN asks the caller to sort them instead. */
export function valueAt(rank: u32): f64 {
  let low: u32 = 0;
  let high = length;
  for (let index: u32 = 0; index < cutCount; index++) {
    const cut = load<u32>(CUTS + index * 4);
    if (cut <= rank) low = max(low, cut);
    else high = min(high, cut);
  }
  while (high - low > SHORT_RANGE) {
    if (cutCount === MOST_CUTS) return NaN;
    const pivot = pivotOf(low, high);
    let cut = inline.always(moveToFront(low, high, pivot, false));
    if (cut === low) {
      cut = inline.always(moveToFront(low, high, pivot, true));
      if (rank < cut) return read(rank);
    }
    store<u32>(CUTS + 4 * cutCount++, cut);
    if (rank < cut) high = cut;
    else low = cut;
  }
  insertionSort(low, high);
  return read(rank);
}

function read(place: u32): f64 {
  return load<f64>(values + place * 8);
}

/** The median of three. */
function pivotOf(low: u32, high: u32): f64 {
  const quarter = (high - low) >> 2;
  const a = read(low + quarter);
  const b = read(low + 2 * quarter);
  return max(min(a, b), min(max(a, b), read(high - 1 - quarter)));
}

/** Moves the values below the pivot, or those equal to it, and gives their end. It has no branch to mispredict. */
function moveToFront(low: u32, high: u32, pivot: f64, equal: bool): u32 {
  let front = values + low * 8;
  for (let at = front, end = values + high * 8; at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(at, load<f64>(front));
    store<f64>(front, value);
    front += usize(equal ? value === pivot : value < pivot) << 3;
  }
  return u32(front - values) >> 3;
}

function insertionSort(low: u32, high: u32): void {
  for (let at = low + 1; at < high; at++) {
    const value = read(at);
    let to = at;
    for (; to > low && read(to - 1) > value; to--) store<f64>(values + to * 8, read(to - 1));
    store<f64>(values + to * 8, value);
  }
}
