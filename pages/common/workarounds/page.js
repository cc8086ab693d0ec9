// Two of Streamlit's habits that get in a lecturer's way.
if (!window.nppPageReady) {
  window.nppPageReady = true;

  // Each setting rewrites the address. Back should go to the page before, not undo one slider.
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const samePage = new URL(address, location.href).pathname === location.pathname;
    return samePage || window.nppGoingToStop ? history.replaceState(state, title, address) : push(state, title, address);
  };

  // The player needs no server, so no dialog should cover it. The corner still says "Connecting".
  setInterval(() => {
    const connected = document.querySelector("[data-test-connection-state=CONNECTED]");
    if (!connected && document.querySelector(".npp-player")) {
      document.querySelector("[role=dialog] [aria-label=Close]")?.click();
    }
  }, 200);
}
