// After a Remove button's click, the next one in its list moves under the pointer. So a second click is ignored.

const MS_IN_A_DOUBLE_CLICK = 600;

export function ignoreDoubleRemoves() {
  let removedAt = -Infinity;
  document.addEventListener("click", (event) => {
    if (!(event.target instanceof Element && event.target.closest("[class*=st-key-remove-] button"))) return;
    if (event.detail > 1 || event.timeStamp - removedAt < MS_IN_A_DOUBLE_CLICK) event.stopPropagation();
    else removedAt = event.timeStamp;
  }, true);
}
