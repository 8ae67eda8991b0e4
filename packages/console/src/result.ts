import type { Answer } from "./answer.js";
import { Chart } from "./chart.js";
import { byId, setText } from "./dom.js";
import { Grid } from "./grid.js";

/** An answer as a table or a chart, with a line that says how complete it is. */
export class ResultView {
  private readonly grid = new Grid();
  private readonly chart = new Chart();
  private hasAnswer = false;

  constructor() {
    byId("views").onchange = () => this.showChosenView();
  }

  /** Puts a sentence in the answer's place. */
  clear(placeholder: string): void {
    this.grid.reset();
    this.hasAnswer = false;
    byId("placeholder").textContent = placeholder;
    this.setOutcome("", false);
  }

  show(answer: Answer, outcome: string, { partial }: { partial: boolean }): void {
    this.hasAnswer = true;
    this.setOutcome(outcome, partial);
    this.grid.show(answer);
    this.chart.show(answer);
  }

  private setOutcome(text: string, partial: boolean): void {
    setText(byId("outcome"), text);
    byId("outcome").classList.toggle("partial", partial);
    this.showChosenView();
  }

  private showChosenView(): void {
    const chart = byId<HTMLInputElement>("show-chart").checked;
    byId("placeholder").hidden = this.hasAnswer;
    byId("table-view").hidden = !this.hasAnswer || chart;
    byId("chart-view").hidden = !this.hasAnswer || !chart;
  }
}
