// Sliders. Each range input belongs to this script and not to Dash, so a late reply cannot move it.
(() => {
  function slider(track) {
    const input = Object.assign(document.createElement("input"), { type: "range", min: 0, max: 2, step: 0.01 });
    for (const type of ["input", "change"]) {
      input.addEventListener(type, () => {
        if (type === track.dataset.sends) wellworth.send(JSON.parse(track.dataset.slider), { value: input.value });
      });
    }
    return track.appendChild(input);
  }

  new MutationObserver(() => {
    for (const track of document.querySelectorAll("[data-slider]")) {
      const input = track.firstChild ?? slider(track);
      input.ariaLabel = track.dataset.label;
      if (input !== document.activeElement) input.value = track.dataset.value;
    }
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-value"] });
})();
