// Chooses the light or dark theme: the system's setting, until the reader picks a theme.
import { remembered } from "./elements.ts";

const system = matchMedia("(prefers-color-scheme: dark)");
const { dataset } = document.documentElement;

export function isDark(): boolean {
  return dataset.theme === "dark";
}

/** Call it before the first paint, so that the other theme never flashes. */
export function applyTheme(): void {
  dataset.theme = remembered("localStorage", "theme") ?? (system.matches ? "dark" : "light");
}

export function offerThemes(changed: () => void): void {
  system.addEventListener("change", () => {
    applyTheme();
    changed();
  });
  document.getElementById("theme-button")?.addEventListener("click", () => {
    dataset.theme = isDark() ? "light" : "dark";
    remembered("localStorage", "theme", dataset.theme);
    changed();
  });
}
