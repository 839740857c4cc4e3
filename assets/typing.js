// A reply to an earlier edit must not overwrite the field that is being typed in, or keys would be lost or mixed.
(() => {
  const guarded = new WeakSet();
  let unfinished = null;

  function guard(input) {
    const { get, set } = Object.getOwnPropertyDescriptor(input, "value") ?? Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
    Object.defineProperty(input, "value", { configurable: true, get, set: text => input === unfinished || set.call(input, text) });
    guarded.add(input);
  }

  document.addEventListener("input", ({ target }) => {
    if (!target.matches(".control input:is([type=text], [type=search])")) return;
    if (!guarded.has(target)) guard(target);
    unfinished = target;
  });
  for (const type of ["change", "focusout"]) document.addEventListener(type, () => (unfinished = null));
  // Or what was typed would be saved into whatever field takes this one's place.
  addEventListener("popstate", () => unfinished?.blur(), { capture: true });
})();
