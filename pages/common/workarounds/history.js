// Habit: Streamlit keeps the browser's history too. It writes an older state into the address. And after
// Back it shows nothing until the address's page has been drawn, which never happens if the visitor has
// already gone on.
//
// So this takes the history away from it.

/** @returns {Pick<History, "pushState" | "replaceState">} The real ones, for the only writer. */
export function takeOverHistory() {
  history.pushState = history.replaceState = () => {};
  // Its listener is older than ours, so only removing it helps. React's tree leads to its owner.
  const app = Object.entries(document.querySelector("[data-testid=stApp]") ?? {});
  let node = app.find(([key]) => key.startsWith("__reactFiber"))?.[1];
  while (node && !node.stateNode?.onHistoryChange) node = node.return;
  removeEventListener("popstate", node?.stateNode.onHistoryChange);
  return History.prototype;
}
