// Habit: Streamlit sends a component's code again with each new payload, and may hand over old data
// after new. It cleans such an outdated call up as soon as it returns.
//
// So every component is only this. It waits a moment for the clean-up, and passes its data on to
// dashboard.js, which the browser keeps.

import { SCRIPT_URL } from "npp:constants";

/** @param {unknown} component */
export default function (component) {
  let isOutdated = false;
  // If the server has gone, Streamlit says so itself.
  import(new URL(SCRIPT_URL, location.href).href).then(({ receive }) => setTimeout(() => isOutdated || receive(component)), console.warn);
  return () => {
    isOutdated = true;
  };
}
