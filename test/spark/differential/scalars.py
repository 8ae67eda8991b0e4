"""Scalar expressions, as templates by the family of their result. `{family}` is an expression, `[a|b]` a choice."""

UNIONS = {
    "number": ("integer", "integer", "floating", "decimal"),
    "exact": ("integer", "decimal"),
    "time": ("date", "timestamp"),
    "atom": ("integer", "floating", "decimal", "string", "boolean", "date", "timestamp", "binary"),
    "nested": ("array", "struct"),
}

LITERALS = {
    "boolean": "[true|false]",
    "integer": "[0|1|2|3|-1|7|100|2Y|5S|3L|2147483647|9223372036854775807L]",
    "floating": "[0D|1.5D|-2.5D|1e10|0.5F|double('NaN')]",
    "decimal": "[0.0|0.5|1.25|-3.333|10BD|12345678901234567890.12]",
    "string": "['a'|'b'|''|'Oslo'|' '|'é']",
    "numeral": "['1'|'2'|'2.5']",
    "datetext": "['2024-03-01'|'2024-03-05 10:00:00']",
    "binary": "[X'61'|X'']",
    "date": "DATE '[2024-02-29|1970-01-01]'",
    "timestamp": "[TIMESTAMP|TIMESTAMP_NTZ] '2024-03-05 10:00:00'",
    "array": "array(1, 2)",
    "struct": "named_struct('a', 1, 'b', 'a', 'c', 0D)",
    "map": "map('a', 1)",
}

CAST = "[CAST|CAST|TRY_CAST]"
COMPARED = "[=|<>|<|<=|>|>=|<=>]"


def conditionals(family: str, other: str) -> list[str]:
    """`other` is what may stand beside the family without changing the family of the result."""
    one, two = f"{{{family}}}", f"{{{other}}}"
    return [
        f"[coalesce|nvl|nullif|greatest|least]({one}, {two})",
        f"if({{boolean}}, {one}, {two})",
        f"CASE WHEN {{boolean}} THEN {one} [|ELSE {two} |WHEN {{boolean}} THEN {two} ]END",
    ]


def arithmetic(family: str, other: str) -> list[str]:
    one, two = f"{{{family}}}", f"{{{other}}}"
    return [
        f"({one} [+|-|*] {two})",
        f"({two} [+|-|*|%] {one})",
        f"[try_add|try_subtract|try_multiply|try_mod|pmod]({one}, {two})",
        f"[abs|- ]({one})",
        f"[round|round|bround]({one}[|, 1|, 2|, -1])",
        *conditionals(family, other),
    ]


TEMPLATES = {
    "boolean": [
        f"({{number}} {COMPARED} {{number}})",
        f"({{number}} {COMPARED} [{{number}}|{{numeral}}])",
        f"({{string}} {COMPARED} {{string}})",
        f"({{time}} {COMPARED} [{{time}}|{{datetext}}])",
        f"({{struct}} {COMPARED} {{struct}})",
        "({boolean} [AND|OR] {boolean})",
        "(NOT {boolean})",
        "([{atom}|{nested}] IS [|NOT ]NULL)",
        "({number} [|NOT ]IN (1, [2|2.5|NULL], {number}))",
        "({string} [|NOT ]IN ('a', ['Oslo'|NULL]))",
        "({number} [|NOT ]BETWEEN {number} AND {number})",
        "({string} [LIKE|NOT LIKE|ILIKE] '[a%|%b%|_|%o|___]')",
        "({string} RLIKE '[^a|b+|o$|^.$]')",
        "[contains|startswith|endswith]({string}, {string})",
        "isnan({floating})",
        "array_contains([t_ints|w_ints|w_doubles], {integer})",
        f"{CAST}([{{number}}|{{numeral}}] AS BOOLEAN)",
    ],
    "integer": [
        *arithmetic("integer", "integer"),
        "({exact} DIV {exact})",
        "({integer} [&|^] {integer})",
        f"{CAST}([{{number}}|{{number}}|{{numeral}}|{{boolean}}] AS [TINYINT|SMALLINT|INT|BIGINT])",
        "[floor|ceil]([{floating}|{integer}])",
        "[length|octet_length|ascii]({string})",
        "instr({string}, {string})",
        "[year|quarter|month|day|dayofweek|dayofyear|weekofyear|hour|minute|second]([{time}|{time}|{datetext}])",
        "datediff({time}, {time})",
        "unix_timestamp({time})",
        "size([{array}|{map}])",
        "[element_at|try_element_at|get]([t_ints|w_ints], [1|2|-1])",
        "element_at({map}, '[a|b]')",
        "[t_struct|w_struct].a",
        "[hash|xxhash64]([{atom}|{atom}|{nested}][|, {atom}])",
    ],
    "floating": [
        *arithmetic("floating", "number"),
        "([{integer}|{floating}|{numeral}] / [{integer}|{floating}])",
        "try_divide({floating}, {number})",
        "[sqrt|sign]({number})",
        "nanvl({floating}, {floating})",
        f"{CAST}([{{number}}|{{numeral}}] AS [FLOAT|DOUBLE])",
    ],
    "decimal": [
        *arithmetic("decimal", "exact"),
        "({decimal} / {exact})",
        "try_divide({exact}, {decimal})",
        "[floor|ceil]({decimal}[|, 1])",
        f"{CAST}([{{number}}|{{numeral}}] AS DECIMAL([4, 1|10, 2|18, 0|20, 5|38, 18]))",
    ],
    "string": [
        *conditionals("string", "string"),
        "[upper|lower|trim|ltrim|rtrim|reverse|initcap]({string})",
        "substring({string}, [0|1|2|-2|k][|, 1|, 3|, k])",
        "[left|right|repeat]({string}, [0|2|k])",
        "[lpad|rpad]({string}, [1|5], {string})",
        "concat({string}, [{string}|{number}])",
        "concat_ws('-', {string}, [{string}|w_strings])",
        "replace({string}, {string}, {string})",
        "regexp_replace({string}, '[a+|b.|^.]', '[|<$0>]')",
        "regexp_extract({string}, '(.)(b+)', [0|1|2])",
        "split_part({string}, ',', [1|2|-1])",
        "date_format({time}, '[yyyy-MM|yyyy-MM-dd HH:mm:ss.SSS|EEE d MMM yy|h a|D]')",
        "CAST([{number}|{atom}|{nested}|{map}] AS STRING)",
    ],
    "date": [
        *conditionals("date", "date"),
        "[date_add|date_sub|add_months]({time}, [1|-30|k|t_tinyint])",
        "[to_date|last_day]([{time}|{datetext}])",
        "trunc({date}, '[year|quarter|month|week]')",
        f"{CAST}([{{timestamp}}|{{datetext}}] AS DATE)",
    ],
    "timestamp": [
        *conditionals("timestamp", "time"),
        "date_trunc('[year|quarter|month|week|day|hour|minute|second]', {time})",
        "[to_timestamp|try_to_timestamp]({datetext}[|, 'yyyy-MM-dd'])",
        f"{CAST}([{{time}}|{{datetext}}] AS [TIMESTAMP|TIMESTAMP_NTZ])",
    ],
    "array": [
        "array({number}, {number})",
        "array({string}[|, {string}])",
        "split({string}, '[,| |b]')",
        "sort_array({array}[|, false])",
        "array_distinct({array})",
    ],
    "struct": ["named_struct('a', {integer}, 'b', {string}, 'c', {floating})"],
    "map": ["map('a', {integer}, 'b', {integer})"],
}

# The JVM and JavaScript may round these differently in the last place, so nothing is built on top of them.
TRANSCENDENTAL = ["[exp|ln|log10|log2|cbrt|sin|cos|atan]({number})", "[pow|atan2]({number}, {number})"]

# What may be put around a rounded result without making more of its last digit.
CONTINUOUS = ["coalesce({}, 0)", "abs({})", "({} / 4)", "(- {})"]
