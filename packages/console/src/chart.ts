import { type Answer, NO_ANSWER } from "./answer.js";
import { CHART_KINDS, type ChartChoice, suggestChart } from "./chart-choice.js";
import { byId } from "./dom.js";
import { isNumeric, oneLine } from "./format.js";

/** The chart and its controls. The user's choice lasts for as long as answers have the same columns. */
export class Chart {
  private readonly frame = byId("chart");
  private readonly kind = byId<HTMLSelectElement>("chart-kind");
  private readonly value = byId<HTMLSelectElement>("chart-value");
  private readonly by = byId<HTMLSelectElement>("chart-by");
  private readonly series = byId<HTMLSelectElement>("chart-series");
  private answer = NO_ANSWER;

  constructor() {
    this.kind.append(...CHART_KINDS.map((kind) => new Option(kind)));
    byId("chart-controls").onchange = () => this.redraw();
    new ResizeObserver(() => this.redraw()).observe(this.frame);
  }

  show(answer: Answer): void {
    const changed = JSON.stringify(answer.columns) !== JSON.stringify(this.answer.columns);
    this.answer = answer;
    if (changed) this.offerColumns();
    this.redraw();
  }

  private offerColumns(): void {
    const { columns } = this.answer;
    const options = () => columns.map(({ name }, index) => new Option(oneLine(name, 30), String(index)));
    this.value.replaceChildren(...options().filter((_, index) => isNumeric(columns[index])));
    this.by.replaceChildren(new Option("row number", ""), ...options());
    this.series.replaceChildren(new Option("none", ""), ...options());
    const suggestion = suggestChart(columns);
    for (const key of ["kind", "value", "by", "series"] as const) this[key].value = String(suggestion?.[key] ?? "");
  }

  private choice(): ChartChoice | undefined {
    const [value, by, series] = [this.value, this.by, this.series].map((select) =>
      select.value === "" ? undefined : Number(select.value),
    );
    return value === undefined ? undefined : { kind: this.kind.value as ChartChoice["kind"], value, by, series };
  }

  private redraw(): void {
    if (this.frame.clientWidth === 0) return;
    // The plotting library is large, so it loads when a chart is first in view.
    import("./plot.js")
      .then(({ plot }) => {
        const choice = this.choice();
        const drawn = choice && plot(this.answer, choice, this.frame.getBoundingClientRect());
        this.frame.replaceChildren(...(drawn ? [drawn.figure] : []));
        byId("chart-note").textContent = drawn?.note ?? "A chart needs a numeric column.";
      })
      .catch((error) => {
        this.frame.replaceChildren();
        byId("chart-note").textContent = `This chart cannot be drawn: ${error.message}`;
      });
  }
}
