// Light or dark. The system decides until the user does, and that choice is remembered.

const KEY = "ffactor-theme";

/** Storage is refused in some frames and private windows, where the choice then lasts one visit. */
export function storage(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

export function restoreTheme() {
  const chosen = storage((store) => store.getItem(KEY));
  if (chosen) document.documentElement.dataset.theme = chosen;
}

export function toggleTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  storage((store) => store.setItem(KEY, dataset.theme));
}
