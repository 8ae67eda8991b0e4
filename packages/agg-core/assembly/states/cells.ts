// Cells that hold doubles.

export function get(cells: usize, place: i32): f64 {
  return load<f64>(cells + place);
}

export function set(cells: usize, place: i32, value: f64): void {
  store<f64>(cells + place, value);
}

export function add(cells: usize, place: i32, value: f64): void {
  store<f64>(cells + place, load<f64>(cells + place) + value);
}
