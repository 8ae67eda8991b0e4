"""Aggregate calls, as templates. `{}` is the argument whose type varies."""

from dataclasses import dataclass
from enum import Flag, auto


class Trait(Flag):
    NONE = 0
    ROUNDED = auto()
    """Floating-point arithmetic, whose last digits depend on the order of operations."""
    POSITIONAL = auto()
    """Follows the order of the rows."""
    UNORDERED = auto()
    """An array in no set order."""
    LOOSE = auto()
    """More than one answer is right."""
    NO_DISTINCT = auto()


@dataclass(frozen=True)
class Aggregate:
    template: str
    takes: tuple[str, ...]
    gives: str
    """A family, or `same` for the argument's, or `total` for that of a sum, or `mean` for that of an average."""
    traits: Trait = Trait.NONE


INTEGER = ("integer",)
NUMBER = ("integer", "floating", "decimal", "numeral")
ATOM = (*NUMBER, "boolean", "string", "binary", "date", "timestamp")
ORDERABLE = (*ATOM, "array", "struct")
ANY = (*ORDERABLE, "map")

FRACTION = "[0|0.1|0.25|0.5|0.9|1]"
FRACTIONS = f"[{FRACTION}|array(0.75, 0, 0.3)]"
WITHIN = "WITHIN GROUP (ORDER BY {} [ASC|DESC])"
NULLS = "[|| IGNORE NULLS| RESPECT NULLS]"


def each(names: str, arguments: str, takes: tuple[str, ...], gives: str, traits: Trait = Trait.NONE) -> list[Aggregate]:
    return [Aggregate(name + arguments, takes, gives, traits) for name in names.split()]


AGGREGATES = [
    *each("count", "([*|{}|{}|{}|{}, {atom}])", ANY, "integer"),
    *each("count_if", "({})", ("boolean",), "integer"),
    *each("sum try_sum", "({})", NUMBER, "total"),
    *each("avg mean try_avg", "({})", NUMBER, "mean"),
    *each("min max", "({})", ORDERABLE, "same"),
    *each("bool_and bool_or every any some", "({})", ("boolean",), "boolean"),
    *each("bit_and bit_or bit_xor", "({})", INTEGER, "integer"),
    *each("first last first_value last_value any_value", f"({{}}){NULLS}", ANY, "same", Trait.POSITIONAL),
    *each("first last any_value", "({}, [true|false])", ANY, "same", Trait.POSITIONAL),
    *each("min_by max_by", "({}, [id|{atom}])", ANY, "same", Trait.POSITIONAL),
    *each("min_by max_by", "(id, {})", ORDERABLE, "integer", Trait.POSITIONAL),
    *each("min_by max_by", "({}, id, [1|3|100])", ANY, "array"),
    *each("collect_list array_agg", "({})[||| RESPECT NULLS]", ANY, "array", Trait.POSITIONAL),
    *each("collect_set", "({})[||| RESPECT NULLS]", ORDERABLE, "array", Trait.UNORDERED),
    *each("listagg string_agg", "({}[|, ', '])", ATOM, "string", Trait.POSITIONAL),
    *each("listagg", f"({{}}[|, '-']) {WITHIN}", ATOM, "string"),
    *each(
        "string_agg", "({}, ';') WITHIN GROUP (ORDER BY [|k DESC NULLS FIRST, ]id)", ATOM, "string", Trait.POSITIONAL
    ),
    *each("mode", "({})", ORDERABLE, "same", Trait.LOOSE | Trait.NO_DISTINCT),
    *each("mode", f"[({{}}, true)|() {WITHIN}]", ORDERABLE, "same", Trait.NO_DISTINCT),
    *each("variance var_samp var_pop std stddev stddev_samp stddev_pop", "({})", NUMBER, "floating", Trait.ROUNDED),
    *each("skewness kurtosis", "({})", NUMBER, "floating", Trait.ROUNDED),
    *each("corr covar_samp covar_pop", "({}, {number})", NUMBER, "floating", Trait.ROUNDED),
    *each("regr_avgy regr_syy regr_sxy regr_r2", "({}, {number})", NUMBER, "floating", Trait.ROUNDED),
    *each("regr_avgx regr_sxx regr_slope regr_intercept", "({number}, {})", NUMBER, "floating", Trait.ROUNDED),
    *each("regr_count", "({}, {number})", NUMBER, "integer"),
    *each("median", "({})", NUMBER, "floating"),
    *each("percentile", f"({{}}, {FRACTION}[||, 2|, k|, t_int])", NUMBER, "floating"),
    *each("percentile", "({}, array(0.75, 0, 0.3)[|, k])", NUMBER, "array"),
    *each("percentile_cont percentile_disc", f"({FRACTION}) {WITHIN}", NUMBER, "floating", Trait.NO_DISTINCT),
    *each(
        "percentile_approx approx_percentile", f"({{}}, {FRACTIONS})", (*NUMBER, "date", "timestamp"), "", Trait.LOOSE
    ),
    *each("approx_count_distinct", "({}[|, 0.01])", ORDERABLE, "integer", Trait.LOOSE | Trait.NO_DISTINCT),
    *each("count_min_sketch", "({}, [0.5D|0.2D], [0.5D|0.9D], [1|42])", (*INTEGER, "string", "binary"), "binary"),
    *each("bloom_filter_agg", "({}, [1L|10L|50L][|, 64L|, 100L|, 1000L])", (*INTEGER, "string"), "binary"),
    *each("bloom_filter_agg", "(xxhash64({}), 20L, 256L)", ORDERABLE, "binary"),
    *each("bitmap_construct_agg", "([pmod({}, 32768)|bitmap_bit_position({})])", INTEGER, "binary"),
    *each("bitmap_or_agg bitmap_and_agg", "({})", ("binary",), "binary"),
]
