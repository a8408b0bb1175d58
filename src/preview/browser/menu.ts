// The list of notes, which on a narrow screen lies over the page until the reader turns to anything else.

export function offerMenu(): void {
  const button = document.getElementById("menu-button");
  if (!button) return;
  const showCurrent = () => document.querySelector(".notes [aria-current]")?.scrollIntoView({ block: "nearest" });
  const setOpen = (open: boolean): void => {
    button.ariaExpanded = String(document.body.classList.toggle("menu-open", open));
    if (open) showCurrent();
  };
  button.addEventListener("click", () => setOpen(button.ariaExpanded !== "true"));
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.closest(".search, main, .contents")) setOpen(false);
  });
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("a")) setOpen(false);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || button.ariaExpanded !== "true") return;
    setOpen(false);
    button.focus();
  });
  showCurrent();
}
