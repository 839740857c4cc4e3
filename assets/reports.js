// The Print button, and the button that starts work on a large report, which presses itself once.
(() => {
  document.addEventListener("click", event => event.target.closest?.("[data-print]") && window.print());

  let pressed;
  new MutationObserver(() => {
    const button = document.querySelector("[data-press]");
    if (button && button.dataset.press !== pressed) button.click();
    pressed = button?.dataset.press;
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-press"] });
})();
