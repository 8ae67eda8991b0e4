// The picture of a query: a lane for each source of states, with its shards in file order, flowing into the merge.
import type { ProgressCell, QueryStatus, Stats, WorkerInfo } from "@tributary/client";
import { byId, element, span } from "./dom.js";
import { byteSize, counted, duration, grouped } from "./format.js";

export function hideFlow(): void {
  byId("flow").hidden = true;
}

/** Keeps its room for the next query, so that the page does not jump. */
export function blankFlow(): void {
  byId("flow").classList.add("blank");
}

export function showFlow({ status, progress, stats }: QueryStatus, workers: readonly WorkerInfo[]): void {
  const { shards, shards_done, shards_per_cell = 1, cells = [] } = progress;
  if (stats === undefined || shards === 0) return;
  const live = status === "running";
  const addresses = workers.filter((worker) => worker.healthy).map((worker) => worker.address);
  const names = [...new Set([...addresses, ...cells.flatMap((cell) => laneOf(cell) ?? [])])];

  const flow = byId("flow");
  flow.hidden = false;
  flow.classList.remove("blank");
  flow.classList.toggle("live", live);
  flow.classList.toggle("dense", cells.length > 100);
  flow.style.setProperty("--cells", String(cells.length));
  byId("lanes").replaceChildren(...names.flatMap((name) => lane(name, cells, shards_per_cell, shards)));
  drawStreams(names.map((name) => cells.filter((cell) => laneOf(cell) === name)));
  byId("merged").textContent = `${grouped(shards_done)} of ${counted(shards, "shard")}`;
  Object.assign(byId<HTMLProgressElement>("progress"), { max: shards, value: shards_done });
  byId("legend").replaceChildren(...legend(shards_done, stats, live));
  byId("stats").textContent = statsText(stats);
}

function laneOf({ state, worker }: ProgressCell): string | undefined {
  if (state === "cached") return "cache";
  if (state === "pruned") return "pruned";
  return state === "pending" ? undefined : (worker ?? "coordinator");
}

function lane(name: string, cells: readonly ProgressCell[], perCell: number, shards: number): HTMLElement[] {
  const marks = cells.map((cell, index) => {
    if (laneOf(cell) !== name) return span("shard");
    const [first, last] = [index * perCell + 1, Math.min((index + 1) * perCell, shards)];
    const which = first === last ? `Shard ${first}` : `Shards ${first} to ${last}`;
    const retries = cell.retries > 0 ? `, ${counted(cell.retries, "retry", "retries")}` : "";
    const className = `shard ${cell.state}${retries && " retried"}`;
    return element("span", { className, title: `${which}: ${cell.state}${retries}` });
  });
  return [
    element("span", { className: "name", title: name }, element("bdi", {}, name)),
    element("div", { className: "lane" }, ...marks),
  ];
}

/** The paths are kept from one call to the next, so that their animation runs on. */
function drawStreams(lanes: readonly (readonly ProgressCell[])[]): void {
  const svg = byId<SVGSVGElement>("streams");
  const middle = lanes.length / 2;
  svg.setAttribute("viewBox", `0 0 2 ${lanes.length}`);
  while (svg.children.length > lanes.length) svg.lastChild?.remove();
  for (const [index, cells] of lanes.entries()) {
    const path = svg.children[index] ?? svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
    const state = ["running", "done", "cached"].find((wanted) => cells.some((cell) => cell.state === wanted));
    path.setAttribute("d", `M0 ${index + 0.5} C1 ${index + 0.5} 1 ${middle} 2 ${middle}`);
    path.setAttribute("class", state ?? "");
  }
}

function legend(done: number, { shards_cached, shards_pruned, retries }: Stats, live: boolean): HTMLElement[] {
  const merged = Math.max(0, done - shards_cached - shards_pruned);
  const entries = [
    ["done", `${grouped(merged)} merged`, true],
    ["cached", `${grouped(shards_cached)} cached`, true],
    ["pruned", `${grouped(shards_pruned)} pruned`, shards_pruned > 0],
    ["retried", `${grouped(retries)} retried`, true],
    ["running", "running", live],
  ] as const;
  return entries.flatMap(([state, text, shown]) => (shown ? element("li", {}, span(`shard ${state}`), text) : []));
}

function statsText({ elapsed_ms, rows_read, bytes_read, state_bytes, spilled_bytes }: Stats): string {
  const parts = [
    `${counted(rows_read, "row")} read${bytes_read > 0 ? ` (${byteSize(bytes_read)})` : ""}`,
    `${byteSize(state_bytes)} sent`,
    ...(spilled_bytes > 0 ? [`${byteSize(spilled_bytes)} spilled`] : []),
    duration(elapsed_ms),
  ];
  return parts.join(" · ");
}
