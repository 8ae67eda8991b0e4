import { Activity } from "./activity.js";
import { Catalog } from "./catalog.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { Runner } from "./runner.js";
import { startThemeSwitch } from "./theme.js";

startThemeSwitch();
const editor = new Editor();
const activity = new Activity((sql) => {
  editor.replace(sql);
  editor.focus();
});
const runner = new Runner(editor, activity);
const catalog = new Catalog(editor, () => runner.run());

byId("run").onclick = () => runner.run();
byId("cancel").onclick = () => runner.cancel();
byId("refresh").onclick = () => catalog.load();
byId("run-keys").textContent = navigator.userAgent.includes("Mac") ? "⌘ Enter" : "Ctrl Enter";
document.addEventListener("keydown", (event) => {
  if (event.defaultPrevented || event.repeat || byId<HTMLDialogElement>("sign-in").open) return;
  if (event.key === "Escape") runner.cancel();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    void runner.run();
  }
});

editor.focus();
void catalog.load();
void activity.poll();
