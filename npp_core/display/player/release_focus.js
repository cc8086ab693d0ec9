// Takes the keyboard focus off a control after a click, so that keys go on driving the plot or the
// lesson. A control that was reached with Tab keeps the focus.

/** The controls that are clicked in order to use keys there: text boxes, the schedule's sliders, open menus. */
const KEEPS_FOCUS = `input:not([type=checkbox], [type=radio], [type=range], [type=file]), textarea, select,
  canvas, .npp-slider, [aria-haspopup][aria-expanded=true], [role=dialog], [role=menu]`;

export function releaseFocusAfterClicks() {
  let lastInputWasPointer = false;

  /** After a click within the player, the player keeps the focus, so that K, + and − work too. */
  function release() {
    const focused = document.activeElement;
    const player = focused?.closest(".npp-player");
    if (player instanceof HTMLElement) player.focus({ preventScroll: true });
    else if (focused instanceof HTMLElement) focused.blur();
  }

  document.addEventListener("pointerdown", () => {
    lastInputWasPointer = true;
  }, true);
  document.addEventListener("keydown", () => {
    lastInputWasPointer = false;
  }, true);
  document.addEventListener("change", ({ target }) => {
    if (lastInputWasPointer && target instanceof HTMLSelectElement) release();
  }, true);
  document.addEventListener("pointerup", ({ target }) => {
    if (!(target instanceof Element)) return;
    // A menu's entry leaves the focus in the text box that it belongs to.
    const completesInput = target.closest("[role=option]");
    // Some controls take the focus only as the click ends.
    setTimeout(() => {
      const keepsFocus = !completesInput && document.activeElement?.closest(KEEPS_FOCUS);
      if (lastInputWasPointer && !keepsFocus) release();
    }, 20);
  }, true);
}
