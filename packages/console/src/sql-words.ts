const words = (text: string): string[] => text.trim().split(/\s+/);

export const KEYWORDS = words(`
  all analyze and as asc between by case cast create cross cube desc describe distinct div else end escape except explain
  false filter from full group grouping having ilike in inner intersect interval is join lateral left like limit not null
  nulls offset on options or order over right rlike rollup select set sets show table tables temporary then true union
  using values view when where window with within`);

export const TYPES = words(`
  array bigint binary boolean decimal double float int map smallint string struct timestamp_ntz tinyint`);

/** A table's or a column's name as SQL. */
export function identifier(name: string): string {
  return /^[a-z_]\w*$/i.test(name) && !KEYWORDS.includes(name.toLowerCase()) ? name : quoted(name);
}

export function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}
