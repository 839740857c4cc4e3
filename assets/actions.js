// Turns clicks, edits, drops and uploads into events for callbacks/dispatch.py, and sends them one at a time.
// An element says what it sends in a data attribute that layouts/kit/controls.py writes.
(() => {
  const MOST_UPLOAD_BYTES = 200e6;
  const SLOW_MS = 900;
  const queue = [];
  let uploads = 0;
  let tickets = [];
  let inFlight = null;
  let serial = 0;

  function send(event, extra = {}, region = undefined) {
    if (event.latest && queue.at(-1)?.latest === event.latest) queue.pop(); // only a slider's last place counts
    queue.push({ ...event, parameters: { ...event.parameters, ...extra }, region });
    pump();
  }

  function pump() {
    if (!inFlight && queue.length) {
      inFlight = { ...queue.shift(), serial: ++serial };
      dash_clientside.set_props("event", { data: inFlight });
    }
    showBusy();
  }

  // Only a poll has a progress bar of its own. Anything else that takes long must not look like a frozen page.
  let slow = null;
  function showBusy() {
    const waiting = document.querySelector("#waiting");
    document.body.classList.toggle("busy", Boolean(inFlight || uploads));
    if (uploads || (inFlight && inFlight.action !== "poll")) slow ??= setTimeout(() => (waiting.hidden = false), SLOW_MS);
    else stopWaiting();
  }

  function stopWaiting() {
    clearTimeout(slow);
    slow = null;
    document.querySelector("#waiting").hidden = true;
  }

  function received(tab) {
    if (!tab) {
      if (!serial) setTimeout(() => send({ action: "open-url" }, { query: location.search }));
      return;
    }
    if (tab.serial !== inFlight?.serial) return;
    tickets = [tab.dialog.job, tab.drawing].filter(Boolean);
    showInUrl(tab.query, inFlight.action === "open-url");
    document.body.classList.remove("offline");
    setTimeout(() => {
      inFlight = null;
      stopWaiting();
      if (tickets.length && !queue.length) queue.push({ action: "poll", parameters: {} });
      pump();
      settleFocus(tab.focus);
    });
  }

  function showInUrl(query, replace) {
    const [was, now] = [location.search, query].map(text => new URLSearchParams(text));
    const moved = ["screen", "case", "ribbon", "tab", "scope", "part", "study"].some(key => was.get(key) !== now.get(key));
    history[moved && !replace ? "pushState" : "replaceState"](null, "", `?${query}`);
  }

  let opener = null;
  let hadDialog = false;
  let hadPanel = false;
  document.addEventListener("focusin", event => {
    if (!event.target.closest(".dialog")) opener = event.target;
  });

  function settleFocus(key) {
    const dialog = document.querySelector(".dialog");
    if (hadDialog && !dialog && document.activeElement === document.body) opener?.focus({ preventScroll: true });
    hadDialog = Boolean(dialog);
    // The menus come last in the page, some thirty stops after their button.
    const menu = document.querySelector("#panel .tabs");
    if (menu && !hadPanel) menu.querySelector(".active")?.focus();
    if (hadPanel && !menu && document.activeElement === document.body) document.querySelector("#toolbar [aria-expanded]")?.focus();
    hadPanel = Boolean(menu);
    if (key) {
      const field = document.querySelector(`.field[data-key="${CSS.escape(key)}"]`);
      field?.scrollIntoView({ block: "center" });
      (field?.querySelector("input[type=text]") ?? field?.querySelector("select"))?.focus();
    } else if (dialog && !dialog.contains(document.activeElement)) {
      const first = dialog.querySelector(".control input[type=text], .dialog-body select, .dialog-body button");
      (first ?? dialog.querySelector("button")).focus();
      first?.select?.();
    }
  }

  // A reply that never comes must not block the queue, or pass for a saved edit.
  const fetchUnwatched = window.fetch;
  window.fetch = async (url, options) => {
    const lost = () => {
      if (!String(url).includes("_dash-update-component")) return;
      queue.length = 0;
      inFlight = null;
      showBusy();
      document.body.classList.add("offline");
    };
    try {
      const response = await fetchUnwatched(url, options);
      if (!response.ok) lost();
      return response;
    } catch (error) {
      lost();
      throw error;
    }
  };

  function on(type, attribute, handle) {
    document.addEventListener(type, event => {
      const element = event.target.closest?.(`[data-${attribute}]`);
      if (element && !element.disabled) handle(JSON.parse(element.dataset[attribute]), element, event);
    });
  }

  const regionOf = element => element.closest("#toolbar, #body, #panel, #dialog")?.id;
  const valueOf = input => (input.type === "checkbox" ? input.checked : input.value.replace(/^∅$/, ""));

  // Deferred, since a grid reports its open edit only after the click that left it.
  on("click", "click", action => setTimeout(() => send(action)));
  on("change", "change", (action, element, event) => send(action, { value: valueOf(event.target) }, regionOf(element)));

  let typing;
  on("input", "input", (action, _, event) => {
    clearTimeout(typing);
    typing = setTimeout(() => send(action, { value: event.target.value }), 250);
  });

  on("submit", "submit", (action, form, event) => {
    event.preventDefault();
    const values = Object.fromEntries([...form.querySelectorAll(".control [name]")].map(input => [input.name, valueOf(input)]));
    for (const picker of form.querySelectorAll("[data-picks]")) {
      const picked = [];
      dash_ag_grid.getApi(picker.dataset.grid).forEachNode(node => node.isSelected() && picked.push(node.id));
      values[picker.dataset.picks] = picked;
    }
    send(action, { form: values });
  });
  document.addEventListener("submit", event => event.preventDefault());

  on("click", "point", (action, element) => {
    const point = element.querySelector(".js-plotly-plot")?._hoverdata?.find(each => each.customdata !== undefined);
    if (point) send(action, { value: point.customdata });
  });

  document.addEventListener("click", event => {
    for (const menu of document.querySelectorAll("details.menu[open]")) {
      if (!menu.querySelector("summary").contains(event.target)) menu.open = false;
    }
    if (event.target.id === "skip") document.querySelector("#toolbar").focus();
    if (event.target.closest?.("[data-print]")) window.print();
    event.target.closest?.(".message")?.classList.add("dismissed");
  });

  document.addEventListener("keydown", event => {
    const dialog = document.querySelector(".dialog");
    if (event.key === "Escape") document.querySelector("details.menu[open]")?.removeAttribute("open");
    if (dialog && event.key === "Escape") send({ action: "close-dialog" });
    if (dialog && event.key === "Tab") {
      const stops = [...dialog.querySelectorAll("button:enabled, input, select")];
      const [edge, other] = event.shiftKey ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
      if (document.activeElement === edge) (event.preventDefault(), other.focus());
    }
  });

  addEventListener("popstate", () => send({ action: "open-url" }, { query: location.search }));
  addEventListener("pagehide", () => {
    if (tickets.length) navigator.sendBeacon(`leave?${new URLSearchParams(tickets.map(ticket => ["ticket", ticket]))}`);
  });

  // Dragging from the library, and dropping files.
  const ITEM = "application/x-wellworth-item";
  const highlight = target => {
    document.querySelectorAll(".drop-target").forEach(each => each !== target && each.classList.remove("drop-target"));
    target?.classList.add("drop-target");
  };
  on("dragstart", "item", (item, _, event) => event.dataTransfer.setData(ITEM, JSON.stringify(item)));
  document.addEventListener("dragend", () => highlight(null));
  document.addEventListener("dragover", event => {
    const target = event.dataTransfer.types.includes(ITEM) ? event.target.closest?.("[data-drop]") : null;
    highlight(target);
    if (target || event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", event => {
    const item = event.dataTransfer.getData(ITEM);
    const target = event.target.closest?.("[data-drop]");
    highlight(null);
    if (item && target) send(JSON.parse(target.dataset.drop), { item: JSON.parse(item) });
    else if (event.dataTransfer.files.length) upload({ action: "import-files", field: "dialog" }, event.dataTransfer.files);
    else return;
    event.preventDefault();
  });

  async function upload(action, chosen) {
    const files = [...chosen];
    const complain = message => send({ action: "complain" }, { message: `${files[0].name}: ${message}` });
    if (files.reduce((sum, file) => sum + file.size, 0) > MOST_UPLOAD_BYTES) {
      return complain("An upload is at most 200 MB. Split it, or leave out the columns that you do not need.");
    }
    const body = new FormData();
    files.forEach(file => body.append("files", file));
    uploads++;
    showBusy();
    try {
      const response = await fetch("upload", { method: "POST", body });
      if (response.status !== 413) return send(action, await response.json());
      const { refusal } = await response.json().catch(() => ({}));
      complain(refusal ?? "The proxy in front of Wellworth refused a file of this size. Split it, or raise the proxy's limit.");
    } catch {
      complain("The file could not be uploaded. Close it in other programs, check that Wellworth's disk has room, and try again.");
    } finally {
      uploads--;
      showBusy();
    }
  }

  const chooser = Object.assign(document.createElement("input"), { type: "file", multiple: true, hidden: true });
  let uploadAction = { action: "import-files", field: "dialog" };
  document.body.append(chooser);
  on("click", "upload", action => {
    uploadAction = action;
    chooser.click();
  });
  chooser.addEventListener("change", () => {
    if (chooser.files.length) upload(uploadAction, chooser.files);
    chooser.value = ""; // or choosing the same file again would fire nothing
  });

  window.wellworth = { send, received, regionOf };
})();
