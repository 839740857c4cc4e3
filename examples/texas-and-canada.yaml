# Made-up wells in Texas, Alberta and British Columbia, in US dollars. No real well is behind it.
# Open the Royalty tab, and choose a province or a well to see its rates and the end of its cost recovery.
name: Texas and Canada (synthetic)
evaluation_start: 2026-07
evaluation_end: 2066-06
assumptions:
  oil_price: 68
  gas_price: 3.4
  oil_opex: 7
  gas_opex: 0.35
  condensate_opex: 4
  fixed_opex: 12000
  abandonment_cost: 150000
  tax_losses: carried_forward
groups:
  - {name: United States, type: Country, assumptions: {income_tax_pct: 21}}
  - name: Texas
    type: State
    parent: United States
    assumptions: {royalty_pct: 25, oil_severance_pct: 4.6, gas_severance_pct: 7.5}
  - name: Canada
    type: Country
    assumptions:
      cad_per_currency_unit: 1.38
      oil_price_offset: -5
      gas_price_offset: -0.9
      gas_heat_value: 1.08
      plant_loss_pct: 6
      propane_yield: 0.01
      propane_price_pct: 34
      butane_yield: 0.006
      butane_price_pct: 46
  - name: Alberta
    type: Province
    parent: Canada
    assumptions: {royalty_regime: alberta_modernized, income_tax_pct: 23}
  - name: British Columbia
    type: Province
    parent: Canada
    assumptions:
      income_tax_pct: 27
      bc_gas_type: non_conservation
      bc_posted_minimum_cad_e3m3: 40
      bc_gas_cost_allowance_cad_e3m3: 22
      bc_new_allowance_cad_e3m3: 25
wells:
  - name: Mesquite 1
    group: Texas
    well_type: development
    assumptions: {spud_date: 2026-09, production_offset_months: 2, capital_cost: 8500000}
    decline:
      oil: {qi: 900, di_pct: 70, b: 1.0, terminal_pct: 8}
      gas: {qi: 1500, di_pct: 58, b: 1.1, terminal_pct: 8}

  # Pays 5% until its revenue reaches C*, which follows from its depth, length and proppant.
  - name: Larch 1
    group: Alberta
    well_type: development
    assumptions:
      spud_date: 2027-01
      production_offset_months: 2
      capital_cost: 4800000
      true_vertical_depth_ft: 6600
      measured_depth_ft: 16400
      proppant_tonnes: 2400
      alberta_custom_processing_cad_e3m3: 32
    decline:
      oil: {qi: 520, di_pct: 65, b: 0.9, terminal_pct: 8}
      gas: {qi: 900, di_pct: 50, b: 1.0, terminal_pct: 8}

  # Already on production, with part of its C* left.
  - name: Larch 2
    group: Alberta
    assumptions:
      spud_date: 2025-08
      production_start: 2025-11
      alberta_cstar_remaining_cad: 3100000
      alberta_cost_allowance_cad_e3m3: 28
    decline:
      gas: {qi: 5200, di_pct: 55, b: 1.1, terminal_pct: 7}
      condensate: {qi: 160, di_pct: 65, b: 0.9, terminal_pct: 7}

  # The old rules until 2026-12, with what is left of a deep-well credit.
  - name: Spruce 1
    group: British Columbia
    assumptions:
      royalty_regime: bc_legacy
      spud_date: 2019-05
      production_start: 2019-09
      bc_gas_base: 12
      bc_reduction: marginal
      bc_deep_credit_cad: 20000
    decline:
      gas: {qi: 4200, di_pct: 45, b: 1.2, terminal_pct: 7}

  # 5% for its first 8,760 producing hours.
  - name: Spruce 2
    group: British Columbia
    assumptions: {royalty_regime: bc_transition, spud_date: 2026-01, production_start: 2026-04}
    decline:
      gas: {qi: 6500, di_pct: 55, b: 1.1, terminal_pct: 7}
      condensate: {qi: 120, di_pct: 65, b: 0.9, terminal_pct: 7}

  # 5% until its revenue reaches its capital.
  - name: Spruce 3
    group: British Columbia
    well_type: development
    assumptions: {royalty_regime: bc_new, spud_date: 2027-06, production_offset_months: 3, capital_cost: 7200000}
    decline:
      gas: {qi: 7500, di_pct: 55, b: 1.1, terminal_pct: 7}
      condensate: {qi: 180, di_pct: 65, b: 0.9, terminal_pct: 7}
