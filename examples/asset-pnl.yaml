# A made-up waterflood, for the asset P&L. No real field is behind it.
#   wellworth report examples/asset-pnl.yaml pnl --conventions simple
name: Waterflood P&L (synthetic)
evaluation_start: 2027-01
months: 144
discount_rate_pct: 12
assumptions:
  oil_price: 65
  gas_price: 2.5
  mining_tax_pct: 25
  income_tax_pct: 20
  tax_losses: carried_forward
  oil_opex: 4
  oil_transport: 3
  gas_opex: 0.3
  water_opex: 0.6
  water_injection_opex: 0.5
  fixed_opex: 8000
  electricity_price: 0.09
  true_vertical_depth_ft: 7500
  lift_efficiency_pct: 45
  injection_efficiency_pct: 70
  capital_cost: 4.5e6
  reserves_category: pud
type_wells:
  - name: Producer
    decline:
      oil: {qi: 450, di_pct: 18, b: 0.3}
      gas: {qi: 250, di_pct: 18, b: 0.3}
      water: {qi: 600, di_pct: 0}
wells:
  - {name: P-1, well_type: development, type_well: Producer}
  - {name: P-2, well_type: development, type_well: Producer}
  # An infill well in the third year: later capital, not initial investment.
  - {name: P-3, well_type: development, type_well: Producer, assumptions: {spud_date: 2029-04}}
  - {name: I-1, well_type: development, decline: {water_injection: {qi: 2400, di_pct: 0}}}
consolidations:
  - name: Waterflood
    wells: [P-1, P-2, P-3, I-1]
    facilities: {2027-01: 6e6}
    interest: {2027-12: 800000, 2028-12: 600000, 2029-12: 400000, 2030-12: 200000}
    assumptions: {shared_opex: 45000}
