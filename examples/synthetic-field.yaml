# A made-up field: six producers with fitted forecasts, and a pad of four new wells. No real well is behind it.
name: Example field (synthetic)
evaluation_start: 2027-01
evaluation_end: 2056-12
discount_rate_pct: 10
production: [synthetic-history.csv]
assumptions:
  forecast: auto
  oil_price: {table: {2027-01: 72, 2028-01: 70, 2029-01: 68}}
  gas_price: {value: 3.2, inflation_pct: 1.5}
  oil_opex: 6.5
  gas_opex: 0.35
  water_opex: 1.2
  fixed_opex: 9500
  oil_transport: 2.4
  gas_transport: 0.45
  inflation_pct: 2
  royalty_pct: 20
  income_tax_pct: 21
  tax_losses: carried_forward
  gas_heat_value: 1.12
  gas_consumption_pct: 3
  gas_loss_pct: 1
  lateral_length_ft: 9500
  well_spacing_ft: 880
  abandonment_cost: 150000
  reserves_category: pdp
  by_well_type: {development: {reserves_category: pud}}
groups:
  - {name: United States, type: Country}
  - name: Texas
    type: State
    parent: United States
    assumptions: {oil_severance_pct: 4.6, gas_severance_pct: 7.5, ad_valorem_pct: 2}
  - {name: North block, type: Area, assumptions: {oil_price_offset: -1.5}}
  - {name: South block, type: Area, assumptions: {oil_price_offset: -2.5, working_interest_pct: 75}}
type_wells:
  - name: Example shale
    decline:
      oil: {qi: 1050, di_pct: 68, b: 1.0, terminal_pct: 7}
      gas: {qi: 1900, di_pct: 55, b: 1.1, terminal_pct: 7}
      water: {qi: 2200, di_pct: 70, b: 0.9, terminal_pct: 7}
wells:
  - {name: Mesquite 1H, group: [North block, Texas]}
  - {name: Mesquite 2H, group: [North block, Texas]}
  - {name: Juniper 1H, group: [North block, Texas]}
  - {name: Juniper 2H, group: [South block, Texas]}
  - {name: Sotol 1H, group: [South block, Texas]}
  - {name: Sotol 2H, group: [South block, Texas]}
  - {name: Yucca 1H, group: [North block, Texas], well_type: development, type_well: Example shale}
  - {name: Yucca 2H, group: [North block, Texas], well_type: development, type_well: Example shale}
  - {name: Yucca 3H, group: [North block, Texas], well_type: development, type_well: Example shale}
  - {name: Yucca 4H, group: [North block, Texas], well_type: development, type_well: Example shale}
consolidations:
  - name: Yucca pad
    wells: [Yucca 1H, Yucca 2H, Yucca 3H, Yucca 4H]
    plan: {start: 2027-01-10, rigs: 1, drilling_days: 24, move_days: 3, frac_crews: 1, completion_days: 14}
    facilities: {2027-01: 1500000, 2027-02: 900000}
    assumptions:
      measured_depth_ft: 19000
      drilling_cost_per_ft: 175
      frac_stages: 48
      completion_cost_per_stage: 105000
      shared_opex: 12000
