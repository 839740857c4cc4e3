// What layouts/kit/grids.py calls inside AG Grid, and pasting from Excel, which its free edition lacks.
(() => {
  const formats = new Map();
  const names = new Intl.Collator("en", { numeric: true });
  const frameHolding = api =>
    [...document.querySelectorAll("[data-grid]")].find(frame => apiOf(frame)?.getGridId() === api.getGridId());
  const apiOf = frame => {
    try {
      return dash_ag_grid.getApi(frame.dataset.grid);
    } catch {
      return undefined; // still loading
    }
  };
  const sendCells = (frame, cells) => wellworth.send(JSON.parse(frame.dataset.cells), { cells });

  window.dashAgGridFunctions = {
    gridTheme: theme =>
      theme.withParams({
        fontFamily: "inherit",
        fontSize: 12.5,
        headerFontSize: 11.5,
        headerFontWeight: 600,
        spacing: 4,
        cellHorizontalPadding: 6,
        accentColor: "#1f6fb2",
        headerBackgroundColor: "#f4f6f8",
        wrapperBorderRadius: 4,
        headerVerticalPaddingScale: 0.9,
      }),

    showNumber({ value, colDef }, decimals) {
      if (typeof value !== "number") return value ?? (colDef.editable ? "" : "–");
      if (!formats.has(decimals)) {
        const digits = decimals < 0 ? { maximumSignificantDigits: 10 } : { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
        formats.set(decimals, new Intl.NumberFormat("en-US", { ...digits, signDisplay: "negative" }));
      }
      return formats.get(decimals).format(value);
    },

    // Well 2 comes before Well 10, and a well that never pays back is not the quickest: gaps go last either way.
    inOrder(one, other, _, __, descending) {
      const [first, second] = [one, other].map(value => (value == null || value === "" ? 2 : Number(typeof value !== "number")));
      if (first !== second) return descending ? second - first : first - second;
      return first ? names.compare(one, other) : one - other;
    },

    // Tab leaves the grid at the end of a row, or Apply would be thousands of cells away.
    alongRow: ({ editing, previousCellPosition: from, nextCellPosition: to }) =>
      to && (editing || to.rowIndex === from.rowIndex) ? to : false,

    // A row that is dragged to a new place counts as its position being typed.
    rowMoved({ api, node, overIndex }, key) {
      const position = overIndex < 0 ? api.getDisplayedRowCount() : overIndex + 1;
      dashAgGridFunctions.cellTyped({ api, node, column: api.getColumn(key), newValue: position, oldValue: node.rowIndex + 1 });
    },

    cellTyped({ api, node, column, newValue, oldValue }) {
      if (String(newValue ?? "") === String(oldValue ?? "")) return;
      sendCells(frameHolding(api), [[0, node.id, column.getColId(), String(newValue ?? "")]]);
    },

    showChosen: ({ api }) => api.forEachNode(node => node.data.chosen && api.ensureNodeVisible(node)),

    rowChosen({ api, data, event, colDef }) {
      if (event.type !== "click" && event.key !== "Enter") return;
      const { row, cell } = frameHolding(api)?.dataset ?? {};
      if (cell && colDef.context) {
        const isSelectingText = event.type === "click" && event.target.contains(getSelection().focusNode) && !getSelection().isCollapsed;
        if (!isSelectingText) wellworth.send(JSON.parse(cell), { row: data["0"], column: colDef.context.key });
      } else if (row) wellworth.send(JSON.parse(row), { value: data["0"] });
    },
  };

  // Where a name does not fit, its middle gives way: names tend to differ at their ends.
  const span = (properties, ...children) => React.createElement("span", properties, ...children);
  window.dashAgGridComponentFunctions = {
    LongName({ value }) {
      const name = String(value ?? "");
      return span({ className: "long-name" }, span(null, name.slice(0, -6)), name.slice(-6));
    },
  };

  // Excel separates cells with tabs, and quotes a cell that holds a tab, a quote or a line break.
  function splitBlock(text) {
    const lines = [[]];
    const cell = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/y;
    for (const body = text.replace(/[\r\n]+$/, ""); ; ) {
      const [, quoted, plain, end] = cell.exec(body);
      lines.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
      if (!end) return lines;
      if (end !== "\t") lines.push([]);
    }
  }

  document.addEventListener("paste", event => {
    const frame = event.target.closest?.("[data-cells]") ?? document.activeElement?.closest("[data-cells]");
    const api = frame && apiOf(frame);
    const focused = api?.getFocusedCell();
    if (!focused) return;
    const lines = splitBlock(event.clipboardData.getData("text/plain"));
    const editing = api.getEditingCells().length > 0;
    if (event.target.matches("input") && (!editing || lines.flat().length === 1)) return;
    event.preventDefault();
    api.stopEditing(true);
    const columns = api.getAllDisplayedColumns().map(column => column.getColId());
    const first = columns.indexOf(focused.column.getColId());
    const cells = lines.flatMap((texts, line) =>
      texts.map((text, place) => [line, api.getDisplayedRowAtIndex(focused.rowIndex + line)?.id ?? null, columns[first + place] ?? null, text]),
    );
    sendCells(frame, cells);
  });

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
})();
