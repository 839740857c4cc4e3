# A made-up programme of 24 wells from two type wells, drilled by one rig. No real well is behind it.
# To see what a second rig is worth, duplicate the plan under Dev Plan, set Rigs to 2, and open Compare.
name: Development plan (synthetic)
evaluation_start: 2027-01
evaluation_end: 2066-12
discount_rate_pct: 10
assumptions:
  oil_price: 68
  gas_price: 3.1
  oil_opex: 7
  gas_opex: 0.4
  fixed_opex: 11000
  oil_transport: 2.5
  gas_transport: 0.5
  royalty_pct: 22
  oil_severance_pct: 4.6
  gas_severance_pct: 7.5
  income_tax_pct: 21
  tax_losses: carried_forward
  lateral_length_ft: 10000
  well_spacing_ft: 880
  abandonment_cost: 150000
type_wells:
  - name: Pecan core
    decline:
      oil: {qi: 950, di_pct: 70, b: 1.0, terminal_pct: 8}
      gas: {qi: 1600, di_pct: 58, b: 1.1, terminal_pct: 8}
  - name: Pecan flank
    decline:
      oil: {qi: 700, di_pct: 70, b: 0.9, terminal_pct: 8}
      gas: {qi: 1300, di_pct: 58, b: 1.0, terminal_pct: 8}
wells:
  # The first well has a pilot hole, so a quoted price takes the place of its cost per foot.
  - name: Pecan 01
    well_type: development
    type_well: Pecan core
    assumptions: {drilling_cost: 4600000, drilling_cost_per_ft: 0}
  - {name: Pecan 02, well_type: development, type_well: Pecan core}
  - {name: Pecan 03, well_type: development, type_well: Pecan core}
  - {name: Pecan 04, well_type: development, type_well: Pecan core}
  - {name: Pecan 05, well_type: development, type_well: Pecan core}
  - {name: Pecan 06, well_type: development, type_well: Pecan core}
  - {name: Pecan 07, well_type: development, type_well: Pecan core}
  - {name: Pecan 08, well_type: development, type_well: Pecan core}
  - {name: Pecan 09, well_type: development, type_well: Pecan core}
  - {name: Pecan 10, well_type: development, type_well: Pecan core}
  - {name: Pecan 11, well_type: development, type_well: Pecan core}
  - {name: Pecan 12, well_type: development, type_well: Pecan core}
  - {name: Pecan 13, well_type: development, type_well: Pecan core}
  - {name: Pecan 14, well_type: development, type_well: Pecan core}
  - {name: Pecan 15, well_type: development, type_well: Pecan flank}
  - {name: Pecan 16, well_type: development, type_well: Pecan flank}
  - {name: Pecan 17, well_type: development, type_well: Pecan flank}
  - {name: Pecan 18, well_type: development, type_well: Pecan flank}
  - {name: Pecan 19, well_type: development, type_well: Pecan flank}
  - {name: Pecan 20, well_type: development, type_well: Pecan flank}
  - {name: Pecan 21, well_type: development, type_well: Pecan flank}
  - {name: Pecan 22, well_type: development, type_well: Pecan flank}
  - {name: Pecan 23, well_type: development, type_well: Pecan flank}
  - {name: Pecan 24, well_type: development, type_well: Pecan flank}
consolidations:
  - name: Pecan programme
    wells: [
      Pecan 01, Pecan 02, Pecan 03, Pecan 04, Pecan 05, Pecan 06, Pecan 07, Pecan 08,
      Pecan 09, Pecan 10, Pecan 11, Pecan 12, Pecan 13, Pecan 14, Pecan 15, Pecan 16,
      Pecan 17, Pecan 18, Pecan 19, Pecan 20, Pecan 21, Pecan 22, Pecan 23, Pecan 24,
      ]
    plan: {start: 2027-03-01, rigs: 1, drilling_days: 26, move_days: 4, frac_crews: 1, completion_days: 12}
    facilities: {2027-01: 4000000, 2027-02: 3500000, 2028-01: 2500000}
    assumptions:
      measured_depth_ft: 20000
      drilling_cost_per_ft: 180
      frac_stages: 50
      completion_cost_per_stage: 100000
      shared_opex: 40000
