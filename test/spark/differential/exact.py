"""Statistics in exact arithmetic, to judge between two rounded answers."""

from collections.abc import Callable, Sequence
from decimal import Decimal, localcontext
from math import prod

ALIASES = {
    "try_sum": "sum",
    **dict.fromkeys(["mean", "try_avg", "regr_avgy"], "avg"),
    **dict.fromkeys(["std", "stddev"], "stddev_samp"),
    "variance": "var_samp",
}
DIGITS = 6000
"""Enough for the fourth power of a sum of any doubles."""


def exact(name: str, rows: Sequence[Sequence[float]]) -> tuple[float, float] | None:
    """The true value, and the size of the terms that cancel in it. None where it would divide by zero."""
    with localcontext(prec=DIGITS):
        try:
            value, size = formulas([Decimal(row[0]) for row in rows], [Decimal(row[-1]) for row in rows])[
                ALIASES.get(name, name)
            ]()
        except ArithmeticError:
            return None
        return float(value), float(size)


def formulas(ys: list[Decimal], xs: list[Decimal]) -> dict[str, Callable[[], tuple[Decimal, Decimal]]]:
    """A function of one argument has it as both y and x."""
    n, zero, one = Decimal(len(ys)), Decimal(0), Decimal(1)
    mean_y, mean_x = sum(ys) / n, sum(xs) / n
    size_y, size_x = sum(map(abs, ys)) / n, sum(map(abs, xs)) / n

    def moment(of_y: int, of_x: int = 0) -> Decimal:
        terms = ([y - mean_y] * of_y + [x - mean_x] * of_x for y, x in zip(ys, xs, strict=True))
        return sum((prod(factors, start=one) for factors in terms), zero)

    yy, xx, xy = moment(2), moment(0, 2), moment(1, 1)
    spread = (yy * xx).sqrt()
    return {
        "sum": lambda: (mean_y * n, size_y * n),
        "avg": lambda: (mean_y, size_y),
        "regr_avgx": lambda: (mean_x, size_x),
        "var_pop": lambda: (yy / n, zero),
        "var_samp": lambda: (yy / (n - 1), zero),
        "stddev_pop": lambda: ((yy / n).sqrt(), zero),
        "stddev_samp": lambda: ((yy / (n - 1)).sqrt(), zero),
        "skewness": lambda: (n.sqrt() * moment(3) / (yy * yy.sqrt()), one),
        "kurtosis": lambda: (n * moment(4) / (yy * yy) - 3, one),
        "covar_pop": lambda: (xy / n, spread / n),
        "covar_samp": lambda: (xy / (n - 1), spread / (n - 1)),
        "corr": lambda: (xy / spread, one),
        "regr_syy": lambda: (yy, zero),
        "regr_sxx": lambda: (xx, zero),
        "regr_sxy": lambda: (xy, spread),
        "regr_r2": lambda: (xy * xy / (yy * xx) if yy or not xx else one, one),
        "regr_slope": lambda: (xy / xx, spread / xx),
        "regr_intercept": lambda: (mean_y - xy / xx * mean_x, size_y + spread / xx * size_x),
    }
