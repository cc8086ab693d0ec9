// The only writer of the address and of the browser's history. session/links.py reads an address.

import { FIRST_STATE, LINK_FIELDS, PAGE_FIELDS } from "npp:constants";
import { exactText } from "npp_core/display/player/tuning/sliders.js";
import { takeOverHistory } from "../workarounds/history.js";
import { isSameStop } from "./tab_store.js";
/** @import { Settings } from "npp_core/display/types.js" */
/** @import { TabStore } from "./tab_store.js" */

const MENU_LINK = "[data-testid=stTopNavLink], [data-testid=stSidebarNavLink], [data-testid=stTopNavDropdownLink]";
const HOME = new URL(".", location.href);
/** Streamlit reads these from the address, when the page is in a frame. */
const EMBEDDING = location.search.slice(1).split("&").filter((pair) => pair.startsWith("embed"));

/** @type {(name: string, state: Settings) => string} */
function textOf(name, state) {
  if (typeof state[name] === "number") return exactText(state[name]);
  // As `refer_to_points` of entries.py: the points may fill most of a link, so they stand only once.
  const ownPoints = `_piecewise_${state.points.replaceAll("+", "_")}`;
  const shortened = (/** @type {string} */ word) => (word.endsWith(ownPoints) ? word.replace(ownPoints, "_piecewise_points") : word);
  return String(state[name]).split(/[ +]/).map(shortened).map(encodeURIComponent).join("+");
}

/** @param {TabStore} store */
function addressOf(store) {
  const { state } = store;
  const stop = store.stopAt(state);
  const unsaid = { ...FIRST_STATE, ...stop?.settings, ...(stop && { stop: "" }) };
  const names = LINK_FIELDS.filter((name) => state[name] !== /** @type {Settings} */ (unsaid)[name]);
  const query = [...names.map((name) => `${name}=${textOf(name, state)}`), ...EMBEDDING].join("&");
  return HOME.pathname + (state.page === FIRST_STATE.page ? "" : state.page) + (query && `?${query}`);
}

/** @param {TabStore} store Another page or stop gets a new entry in the history. A slider does not. */
export function keepAddress(store) {
  const { pushState, replaceState } = takeOverHistory();
  let isReturning = false;
  let written = store.state;

  function write() {
    const { state } = store;
    const hasMoved = !isReturning && (state.page !== written.page || !isSameStop(state, written));
    written = state;
    try {
      (hasMoved ? pushState : replaceState).call(history, { npp: state }, "", addressOf(store));
    } catch {
      setTimeout(write, 1000); // Safari allows only a hundred changes in ten seconds.
    }
  }
  store.listeners.push(write);
  write();

  addEventListener("popstate", (event) => {
    // A link to a stop on another page leaves an entry from before the store started. It shows nothing new.
    if (!event.state?.npp && !location.hash) return history.back();
    isReturning = true;
    if (event.state?.npp) store.returnTo(event.state.npp);
    write();
    isReturning = false;
  });

  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest(MENU_LINK);
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const name = link.pathname.slice(HOME.pathname.length);
    store.change({ page: name in PAGE_FIELDS ? name : FIRST_STATE.page });
    link.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true })); // Closes the menu's overflow.
  }, true);
}
