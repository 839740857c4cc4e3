// Previous and Next follow the list as the user has sorted it, which only the browser knows.
document.addEventListener("click", event => {
  const button = event.target.closest?.("[data-step]");
  const frame = button?.closest(".pane").querySelector("[data-row]");
  if (!frame) return;
  const api = dash_ag_grid.getApi(frame.dataset.grid);
  const count = api.getDisplayedRowCount();
  let current = 0;
  api.forEachNode(node => node.data.chosen && (current = node.rowIndex));
  const next = (current + Number(button.dataset.step) + count) % count;
  api.ensureIndexVisible(next);
  wellworth.send(JSON.parse(frame.dataset.row), { value: api.getDisplayedRowAtIndex(next).data["0"] });
});
