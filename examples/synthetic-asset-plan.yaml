# Two made-up producers, and three pads that together cost more than the budgets allow.
name: Asset plan (synthetic)
evaluation_start: 2027-01
evaluation_end: 2051-12
assumptions:
  oil_price: 68
  gas_price: 3.2
  oil_opex: 7
  gas_opex: 0.4
  fixed_opex: 9000
  oil_transport: 2.5
  royalty_pct: 20
  oil_severance_pct: 4.6
  gas_severance_pct: 7.5
  income_tax_pct: 21
  tax_losses: carried_forward
  abandonment_cost: 120000
  by_well_type:
    development: {drilling_cost: 3200000, completion_cost: 4300000}
type_wells:
  - name: Core rock
    decline:
      oil: {qi: 950, di_pct: 70, b: 1.0, terminal_pct: 7}
      gas: {qi: 1700, di_pct: 58, b: 1.1, terminal_pct: 7}
  - name: Flank rock
    decline:
      oil: {qi: 620, di_pct: 68, b: 1.0, terminal_pct: 7}
      gas: {qi: 1300, di_pct: 58, b: 1.1, terminal_pct: 7}
wells:
  - name: Hackberry 1H
    decline:
      oil: {qi: 420, di_pct: 35, b: 0.6, terminal_pct: 7}
      gas: {qi: 800, di_pct: 35, b: 0.7, terminal_pct: 7}
  - name: Hackberry 2H
    decline:
      oil: {qi: 330, di_pct: 28, b: 0.6, terminal_pct: 7}
      gas: {qi: 650, di_pct: 28, b: 0.7, terminal_pct: 7}
    capex: {2028-06: 600000}
  - {name: Alder 1H, well_type: development, type_well: Core rock}
  - {name: Alder 2H, well_type: development, type_well: Core rock, assumptions: {volume_factor: 0.92}}
  - {name: Alder 3H, well_type: development, type_well: Flank rock}
  - {name: Birch 1H, well_type: development, type_well: Flank rock}
  - {name: Birch 2H, well_type: development, type_well: Core rock, assumptions: {volume_factor: 1.08}}
  - {name: Birch 3H, well_type: development, type_well: Core rock}
  - {name: Cedar 1H, well_type: development, type_well: Core rock, assumptions: {volume_factor: 0.85}}
  - {name: Cedar 2H, well_type: development, type_well: Flank rock}
  - {name: Cedar 3H, well_type: development, type_well: Flank rock, assumptions: {volume_factor: 0.7}}
consolidations:
  - name: Alder pad
    wells: [Alder 1H, Alder 2H, Alder 3H]
    plan: {start: 2027-02-01, drilling_days: 30, completion_days: 15}
    facilities: {2027-02: 1800000}
    assumptions: {shared_opex: 10000}
  - name: Birch pad
    wells: [Birch 1H, Birch 2H, Birch 3H]
    plan: {start: 2027-10-15, drilling_days: 30, completion_days: 15}
    facilities: {2027-10: 2200000}
    assumptions: {shared_opex: 10000}
  - name: Cedar pad
    wells: [Cedar 1H, Cedar 2H, Cedar 3H]
    plan: {start: 2028-11-01, drilling_days: 30, completion_days: 15}
    facilities: {2028-11: 1500000}
    assumptions: {shared_opex: 10000}
asset_plan:
  budgets:
    - {year: 2027, capital: 26000000}
    - {year: 2028, capital: 18000000}
    - {year: 2029, capital: 12000000}
