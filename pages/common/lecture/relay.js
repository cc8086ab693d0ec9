// Hands the component of bar.py to exchange.js, which is part of the page's script. Either may start first.

import { inOrder } from "../workarounds/in_order.js";

export default inOrder((component) => {
  window.nppLectureComponent = component;
  document.dispatchEvent(new CustomEvent("npp-lecture-component"));
});
