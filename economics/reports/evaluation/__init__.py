"""An evaluated case as tables: its ledgers, wells and inputs, and the workbook that holds them."""
