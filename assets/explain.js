// Closing an explanation gives the focus back to its number, so that the keyboard can go on to the next.
(() => {
  let opener = null;
  let wasOpen = false;
  document.addEventListener("focusin", event => {
    if (!event.target.closest(".dialog")) opener = event.target;
  });
  setTimeout(function watch() {
    const region = document.getElementById("dialog");
    if (!region) return setTimeout(watch, 200);
    new MutationObserver(() => {
      if (wasOpen && !region.firstChild && document.activeElement === document.body) opener?.focus({ preventScroll: true });
      if (region.querySelector(".explain") || !region.firstChild) wasOpen = Boolean(region.firstChild);
    }).observe(region, { childList: true, subtree: true });
  });
})();
