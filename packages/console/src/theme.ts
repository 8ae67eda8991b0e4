import { byId } from "./dom.js";
import { recall, remember } from "./storage.js";

/** The theme is the system's until the user picks one. */
export function startThemeSwitch(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("theme");
  let chosen = recall("theme");
  const other = (): string => ((chosen ? chosen === "dark" : system.matches) ? "light" : "dark");
  const apply = (): void => {
    document.documentElement.style.colorScheme = chosen ?? "";
    toggle.textContent = other() === "dark" ? "Dark theme" : "Light theme";
  };
  toggle.onclick = () => {
    chosen = other();
    remember("theme", chosen);
    apply();
  };
  system.onchange = apply;
  apply();
}
