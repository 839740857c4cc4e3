# A made-up infill well, valued against doing nothing. No real field is behind it.
#   wellworth report examples/infill-well.yaml incremental
name: Infill well (synthetic)
evaluation_start: 2027-01
months: 360
discount_rate_pct: 10
assumptions: &lease
  oil_price: 68
  gas_price: 3
  oil_opex: 7
  fixed_opex: 30000
wells:
  # The new well drains some of their oil, so the two old wells decline faster than they would have.
  - {name: East-1, decline: {oil: {qi: 160, di_pct: 19, b: 0.4}, gas: {qi: 200, di_pct: 19, b: 0.4}}}
  - {name: East-2, decline: {oil: {qi: 120, di_pct: 18, b: 0.4}, gas: {qi: 170, di_pct: 18, b: 0.4}}}
  - name: East-3
    decline: {oil: {qi: 330, di_pct: 42, b: 0.6}, gas: {qi: 410, di_pct: 38, b: 0.6}}
    assumptions: {spud_date: 2027-04, capital_cost: 6.5e6}
reference:
  name: No infill (synthetic)
  assumptions: *lease
  wells:
    - {name: East-1, decline: {oil: {qi: 160, di_pct: 14, b: 0.4}, gas: {qi: 200, di_pct: 14, b: 0.4}}}
    - {name: East-2, decline: {oil: {qi: 120, di_pct: 14, b: 0.4}, gas: {qi: 170, di_pct: 14, b: 0.4}}}
