// Habit: a box for several files keeps two of the same name, and Python cannot take one out.
//
// So when the server has a newer one, this presses the older one's delete button.

export function removeReplacedFiles() {
  const buttons = [...document.querySelectorAll("[data-testid=stFileChipDeleteBtn] button")];
  const labels = buttons.map((button) => button.closest("[data-testid=stFileUploader]")?.ariaLabel + String(button.ariaLabel));
  const older = buttons.find((_, index) => labels.lastIndexOf(labels[index]) > index);
  if (older instanceof HTMLElement) older.click();
}
