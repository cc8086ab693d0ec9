// Shows a tooltip that explains the terms in a `dfn` or on a button, on hover, tap or keyboard focus.

import { MEANINGS } from "npp:constants";

const HOVER_DELAY_MS = 500;
const MS_AFTER_A_TAP_ON_A_BUTTON = 5000;
const MARGIN_PIXELS = 8;

export function explainTerms() {
  const card = Object.assign(document.createElement("div"), { id: "npp-meaning", role: "tooltip", hidden: true });
  document.body.append(card);
  let timer = 0;
  let hoveredText = "";

  /** @type {(event: Event) => Element | null} */
  const termOf = ({ target }) => (target instanceof Element ? target.closest("dfn, button") : null);

  function hide() {
    clearTimeout(timer);
    card.hidden = true;
    document.querySelector(`[aria-describedby=${card.id}]`)?.removeAttribute("aria-describedby");
  }

  /** @param {Element | null} term */
  function show(term) {
    hide();
    const text = term?.textContent ?? "";
    const found = MEANINGS.filter(([pattern]) => new RegExp(`\\b${pattern}\\b`).test(text));
    if (!term?.isConnected || !found.length) return;
    card.textContent = found.map(([, meaning]) => meaning).join("\n");
    card.hidden = false;
    term.setAttribute("aria-describedby", card.id);
    card.style.fontFamily = getComputedStyle(term).fontFamily;
    placeNextTo(term);
  }

  /** @param {Element} term */
  function placeNextTo(term) {
    const { left, top, bottom } = term.getBoundingClientRect();
    const fitsBelow = bottom + card.offsetHeight + 2 * MARGIN_PIXELS <= innerHeight;
    card.style.left = `${Math.max(MARGIN_PIXELS, Math.min(left, innerWidth - card.offsetWidth - MARGIN_PIXELS))}px`;
    card.style.top = `${fitsBelow ? bottom + MARGIN_PIXELS : top - card.offsetHeight - MARGIN_PIXELS}px`;
  }

  /** @type {(event: PointerEvent) => boolean} The card gets no pointer events, so this goes by position. */
  function isOverCard({ clientX: x, clientY: y }) {
    const { left, right, top, bottom } = card.getBoundingClientRect();
    return !card.hidden && x >= left && x <= right && y >= top - MARGIN_PIXELS && y <= bottom + MARGIN_PIXELS;
  }

  document.addEventListener("pointermove", (event) => {
    const term = termOf(event);
    // Texts are compared, not elements: Streamlit may replace a clicked button, which must not reopen the card.
    const text = term?.textContent ?? "";
    if (event.pointerType === "touch" || text === hoveredText || isOverCard(event)) return;
    hoveredText = text;
    hide();
    timer = setTimeout(() => show(term), HOVER_DELAY_MS);
  });
  document.addEventListener("pointerup", (event) => {
    const term = termOf(event);
    if (event.pointerType !== "touch" && !term?.matches("dfn")) return;
    show(term);
    if (term?.matches("button")) timer = setTimeout(hide, MS_AFTER_A_TAP_ON_A_BUTTON);
  }, true);
  document.addEventListener("keyup", (event) => {
    if (event.key === "Tab" || event.key.startsWith("Arrow")) show(termOf(event));
  }, true);
  for (const type of ["pointerdown", "keydown", "wheel"]) {
    document.addEventListener(type, hide, { capture: true, passive: true });
  }
}

/** @type {(text: string) => (Node | string)[]} Marks the terms in any text, which stays text. */
export function withTerms(text) {
  const anyTerm = new RegExp(`\\b(${MEANINGS.map(([pattern]) => pattern).join("|")})\\b`);
  // `split` puts each match at an odd index.
  return text.split(anyTerm).map((piece, index) => {
    return index % 2 ? Object.assign(document.createElement("dfn"), { textContent: piece, tabIndex: 0 }) : piece;
  });
}
