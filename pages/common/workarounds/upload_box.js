// Habit: a box for several files keeps two of the same name, and Python cannot take one out.
//
// So when the server has a newer one, this presses the older one's delete button.

export function removeReplacedFiles() {
  // Box by box, because one that moves on the page is briefly there twice, with the same files.
  for (const box of document.querySelectorAll("[data-testid=stFileUploader]")) {
    const buttons = [...box.querySelectorAll("[data-testid=stFileChipDeleteBtn] button")];
    const labels = buttons.map((button) => button.ariaLabel);
    const older = buttons.find((_, index) => labels.lastIndexOf(labels[index]) > index);
    if (older instanceof HTMLElement) older.click();
  }
}
