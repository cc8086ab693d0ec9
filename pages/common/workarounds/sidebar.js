// Habit: Streamlit remembers that the sidebar was opened, and then keeps it open in Presenter and over
// every page on a phone. It also opens it on a phone that is held sideways.
//
// So this erases that memory, and the sidebar opens and folds as each page asks.

const WIDEST_PHONE = 768;
const SIDEWAYS_PHONE = "(max-width: 960px) and (max-height: 500px)";

/** @type {(isFolded: boolean) => string[]} The keys under which Streamlit has stored that state of the sidebar. */
function storedKeys(isFolded) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith("stSidebarCollapsed") && localStorage[key] === String(isFolded));
  } catch {
    return []; // The browser forbids storage.
  }
}

const forgetOpened = () => storedKeys(false).forEach((key) => localStorage.removeItem(key));
const forgetFolded = () => storedKeys(true).forEach((key) => localStorage.removeItem(key));
const isPhone = () => innerWidth <= WIDEST_PHONE;

function fold() {
  /** @type {HTMLElement | null} */
  const button = document.querySelector("[data-testid=stSidebarCollapseButton] button");
  button?.click();
  forgetFolded(); // The visitor did not choose this.
}

function foldOnceItAppears() {
  const observer = new MutationObserver(() => {
    const sidebar = document.querySelector("[data-testid=stSidebar]");
    if (!sidebar) return;
    observer.disconnect();
    if (sidebar.matches("[data-collapsed=false]")) fold();
  });
  observer.observe(document.body, { childList: true, subtree: true });
}

export function forgetOpenedSidebar() {
  // Streamlit goes by the width alone, and would give a third of such a window to the sidebar.
  if (matchMedia(SIDEWAYS_PHONE).matches) foldOnceItAppears();
  document.addEventListener("click", ({ target }) => {
    const leavesPage = target instanceof Element && target.closest("[data-testid=stSidebarNavLink]");
    // Wait until Streamlit has handled the click.
    setTimeout(() => {
      if (leavesPage && isPhone()) fold();
      else forgetOpened();
    });
  }, true);
}
