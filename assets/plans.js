// A row that is dragged to a new place counts as its position being typed. See `ordered_by` in layouts/grids.py.
window.dashAgGridFunctions.rowMoved = ({ api, node, overIndex }, key) => {
  const position = overIndex < 0 ? api.getDisplayedRowCount() : overIndex + 1;
  dashAgGridFunctions.cellTyped({ api, node, column: api.getColumn(key), newValue: position, oldValue: node.rowIndex + 1 });
};
