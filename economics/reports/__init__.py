"""Tables made from an evaluation. The screen, Excel, CSV and data frames all show the same ones."""
