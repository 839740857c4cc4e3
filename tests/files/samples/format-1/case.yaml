# A synthetic case with every key of format 1. Later releases must read it and give its numbers: never edit it.
name: Format 1
format: 1
evaluation_start: 2027-01
evaluation_end: 2036-12
months: 120
month_length: calendar
discount_rate_pct: 10
currency: USD
units: field
exchange_rates: {EUR: 1.1, CAD: 0.74}
discounting: {timing: mid, period: month, compounding: annual, capex_at_start: true, discount_date: 2027-01}
forecast: none
history_through: 2026-12
production:
  - {file: history.csv, columns: {oil: Crude}, units: {oil: bbl}, date_order: dmy, decimal: point, repeats: once}
capital_schedules: [{file: schedule.csv, group: Canada, well_type: development}]
dated_inputs: [dated.csv]
assumptions:
  oil_price: {file: prices.csv, column: WTI, date_order: mdy, decimal: point}
  gas_price: 3
  by_well_type:
    development: {fixed_opex: 8000, capital_cost: 3e6, lateral_length_ft: 6000}
groups:
  - name: Canada
    type: Country
    assumptions: {true_vertical_depth_ft: 7000, measured_depth_ft: 13500, proppant_tonnes: 3000}
  - name: Alberta
    type: Province
    parent: Canada
    assumptions:
      royalty_regime: alberta_modernized
      alberta_acci: 0.85
      alberta_cstar_remaining_cad: 2000000
      alberta_cost_allowance_cad_e3m3: 0
      alberta_custom_processing_cad_e3m3: 0
      alberta_oil_par_cad_m3: 560
      alberta_gas_par_cad_gj: 2.8
      alberta_propane_par_cad_m3: 200
      alberta_butane_par_cad_m3: 260
      alberta_pentanes_par_cad_m3: 580
      alberta_framework_date: 2017-01
      alberta_previous_end_date: 2026-12
      alberta_recovery_rate_pct: 5
      alberta_minimum_rate_pct: 5
      alberta_cstar_depth_bands: [[249, 1170], [2000, 3120]]
      alberta_cstar_lateral_cad_m: 800
      alberta_cstar_y_factor: [10, 1.39, 0.04, 0.24]
      alberta_cstar_proppant_cad_m_tonne: 0.6
      alberta_proppant_factors: [1, 1.5, 2.5]
      alberta_acci_by_year: [[2017, 1], [2019, 0.95], [2020, 0.9], [2021, 0.86], [2022, 0.82], [2023, 0.86], [2024, 0.9], [2026, 0.87], [2027, 0.83]]
      alberta_acci_later_years: 0.83
      alberta_oil_bands: [[251.7, 10, 0.071], [409.02, 21.17, 0.039], [723.64, 33.44, 0.02]]
      alberta_gas_bands: [[2.4, 5, 6], [3.0, 8.6, 4.25], [6.75, 24.538, 2.25]]
      alberta_propane_bands: [[88.1, 10, 0.202], [143.16, 21.122, 0.111], [253.28, 33.347, 0.059]]
      alberta_butane_bands: [[176.19, 10, 0.101], [286.31, 21.122, 0.055], [506.55, 33.235, 0.031]]
      alberta_rate_caps: [40, 36, 36, 36]
      alberta_oil_maturity: [194, 0.135]
      alberta_gas_maturity: [345.5, 0.04937]
      alberta_e3m3_per_m3: 1.7811
  - name: British Columbia
    type: Province
    parent: Canada
    assumptions:
      royalty_regime: bc_new
      bc_gas_type: non_conservation
      bc_gas_base: 12
      bc_reduction: none
      bc_oil_vintage: third_tier
      bc_posted_minimum_cad_e3m3: 0
      bc_gas_cost_allowance_cad_e3m3: 0
      bc_cost_of_service_cad_e3m3: 16
      bc_deep_credit_cad: 0
      bc_transition_hours: 4000
      bc_capital_remaining_cad: 1500000
      bc_new_allowance_cad_e3m3: 0
      bc_new_framework_date: 2027-01
      bc_new_gas_rates: [[2.4, 5], [3, 8.6], [6.75, 24.5], [13.6, 40]]
      bc_new_oil_rates: [[250, 10], [410, 21], [725, 33.5], [1050, 40]]
      bc_new_ngl_rates: [[0, 20]]
      bc_new_minimum_rate_pct: 5
      bc_gas_transition_date: 2022-09
      bc_oil_transition_date: 2024-09
      bc_default_transition_hours: [8760, 4380]
      bc_transition_rate_pct: 5
      bc_transition_byproduct_rate_pct: 5
      bc_select_price_cad_e3m3: 50
      bc_fixed_price_cad_e3m3: 50
      bc_conservation_rates: [8, 15, 100]
      bc_base_15_rates: [15, 25, 100]
      bc_base_12_rates: [12, 40, 27]
      bc_base_9_rates: [9, 40, 27]
      bc_low_productivity_reduction: [5, 2]
      bc_coalbed_methane_reduction: [17, 2]
      bc_marginal_reduction: [25, 2]
      bc_ultramarginal_reduction: [60, 2]
      bc_byproduct_rate_pct: 20
      bc_conservation_service_cad_e3m3: 16
      bc_cost_of_service_cap_pct: 95
      bc_old_oil_share: [0, 792, 95, 11.4, 0.4]
      bc_new_oil_share: [0, 1058, 159, 23.9, 0.3]
      bc_third_tier_oil_share: [0, 2645, 159, 9.56, 0.12]
      bc_heavy_oil_share: [20, 2400, 200, 13.5, 0.11]
      bc_third_tier_price_factor: [125, 3.5, 2]
      bc_heavy_price_factor: [110, 2.5, 3.5]
      bc_minimum_royalty_pct: 6
      bc_deep_credit_months: 7
type_wells:
  - name: Curve
    decline:
      oil: {qi: 400, di_pct: 60, di_type: secant, b: 0.9, terminal_pct: 7}
      gas: {qi: 900, di_pct: 50, di_type: tangent, b: 1}
  - {name: Analogs, analogs: {wells: [Fitted], statistic: mean, align: peak, lateral_length_ft: 6000}}
wells:
  - name: By hand
    volumes: {oil: {2027-01: 1000, 2027-02: 900}}
    assumptions: {royalty_pct: 20, fixed_opex: 5000}
  - name: Fitted
    api: "0512345678"
    forecast: auto
    history_through: 2026-12
    fit: {oil: {start: 2026-02, end: 2026-12, exclude: [2026-06]}}
    assumptions: {fixed_opex: 4000, lateral_length_ft: 5000}
  - name: Everything
    well_type: farm_in_development
    decline:
      oil: {qi: 800, di_pct: 65, b: 1, terminal_pct: 6}
      gas: {qi: 2000, di_pct: 90, di_type: nominal, b: 1}
      condensate: {qi: 40, di_pct: 50}
      water: {qi: 500, di_pct: 30}
      water_injection: {qi: 100, di_pct: 0}
      gas_injection: {qi: 50, di_pct: 0}
    capex: {2029-06: 150000}
    interest: {2027-12: 20000}
    assumptions:
      production_start: 2027-04
      spud_date: 2027-02
      production_offset_months: 2
      history_through: 2026-12
      forecast: none
      forecast_terminal_pct: 6
      oil_opex: 6
      gas_opex: 0.3
      fixed_opex: 7000
      oil_transport: 2
      gas_transport: 0.2
      oil_price: {table: {2027-01: 72, 2029-01: 68}}
      gas_price: {value: 3, inflation_pct: 2}
      liquid_price_factor: 0.98
      oil_price_offset: -2
      gas_price_factor: 0.95
      gas_price_offset: -0.2
      inflation_pct: 2
      water_opex: 1
      water_injection_opex: 0.4
      gas_injection_opex: 0.1
      gas_transport_basis: sales
      plant_loss_pct: 1
      plant_fuel_pct: 2
      plant_opex: 0.2
      plant_capital_recovery: 0.1
      compression_hurdle_rate: 300
      gas_opex_before_compression: 0.05
      gas_opex_after_compression: 0.15
      ngl_basis: inlet
      ethane_yield: 0.020
      ethane_price_pct: 20
      ethane_price_offset: -1
      ethane_transport: 1.5
      propane_yield: 0.016
      propane_price_pct: 40
      propane_price_offset: -1
      propane_transport: 1.5
      butane_yield: 0.012
      butane_price_pct: 60
      butane_price_offset: -1
      butane_transport: 1.5
      pentanes_yield: 0.008
      pentanes_price_pct: 80
      pentanes_price_offset: -1
      pentanes_transport: 1.5
      condensate_price_pct: 95
      condensate_price_offset: -1
      condensate_opex: 2
      condensate_transport: 1
      condensate_methane_pct: 2
      condensate_ethane_pct: 5
      condensate_propane_pct: 6
      condensate_butane_pct: 7
      condensate_pentanes_pct: 8
      electricity_price: 0.08
      true_vertical_depth_ft: 8000
      lift_efficiency_pct: 50
      injection_efficiency_pct: 70
      oil_density: 850
      water_density: 1000
      gas_density: 0.8
      drilling_cost: 1000000
      drilling_cost_per_ft: 100
      measured_depth_ft: 16000
      completion_cost: 1000000
      completion_cost_per_stage: 50000
      frac_stages: 30
      abandonment_cost: 90000
      capital_cost: 400000
      capital_schedule: [0.6, 0.4]
      capex_factor: 1.05
      income_tax_pct: 21
      sales_tax_pct: 1
      working_interest_pct: 80
      gas_per_boe: 6
      gas_heat_value: 1.1
      gas_consumption_pct: 2
      gas_loss_pct: 1
      lateral_length_ft: 7500
      well_spacing_ft: 880
      limit_rate: 1
      royalty_regime: flat
      cad_per_currency_unit: 1.35
      proppant_tonnes: 4000
      proppant_type: sand
      oil_price_currency: USD
      gas_price_currency: USD
      opex_currency: EUR
      capex_currency: USD
      economic_limit: max_cumulative
      primary_phase: auto
      reserves_category: pud
      volume_factor: 1.02
      opex_factor: 0.97
      net_revenue_interest_pct: 64
      royalty_interest_pct: 1
      capital_interest_pct: 90
      working_interest_after_payout_pct: 70
      payout_multiple: 1.2
      reversion_balance: 0
      oil_severance_pct: 4.6
      gas_severance_pct: 7.5
      ad_valorem_pct: 2
      mining_tax_pct: 0.5
      depreciation: straight_line
      depreciation_years: 5
      tax_losses: carried_forward
  - {name: AB-1, group: Alberta, well_type: development, type_well: Curve}
  - {name: BC-1, group: [British Columbia], well_type: development, type_well: Curve}
  - {name: Offset, well_type: development, type_well: Analogs}
consolidations:
  - name: Pad
    wells: [AB-1, Offset]
    assumptions: {shared_opex: 3000}
    facilities: {2027-02: 500000}
    interest: {2027-06: 10000}
    plan: {start: 2027-01-10, rigs: 1, drilling_days: 20, move_days: 3, frac_crews: 1, completion_days: 10}
well_sets:
  - name: Chosen
    groups: [Canada]
    well_types: [development]
    reserves_categories: [unassigned]
    name_contains: "-1"
    wells: [AB-1, BC-1]
    ranges: {lateral_length_ft: {min: 1000, max: 9000}}
uncertainty:
  oil_price: {distribution: lognormal, p90: 0.75, p10: 1.3}
  oil_volume: {distribution: triangular, low: 0.7, mode: 1, high: 1.2, per_well: true}
  capex: {distribution: normal, mean: 1, sd: 0.1}
  correlations: [{inputs: [oil_price, capex], rank: 0.4}]
completion:
  well: Everything
  fixed_cost: 2e6
  cost_per_ft: 120
  cost_per_stage: 40000
  cost_per_lb: 0.05
  lateral_elasticity: 0.9
  stage_elasticity: 0.2
  proppant_elasticity: 0.15
  rank_by: npv
  designs:
    - {name: Base, lateral_length_ft: 7500, frac_stages: 30, proppant_lb_per_ft: 1500}
    - {name: Long, lateral_length_ft: 10000, extra_cost: 100000, volume_factor: 1.25}
screening:
  candidates: well
  hurdle_pct: 15
  basis: net
  rank_by: npv
  min_npv: 0
  min_flowing_boe: 1
  min_irr_pct: 0
  max_asking_price: 1e8
  asking_prices: [{name: Fitted, kind: well, price: 1e6}]
acquisition:
  purchase_price: 1e7
  overhead: 5000
  income_tax_pct: 21
  tax_losses: carried_forward
  depreciation: straight_line
  depreciation_years: 7
  loan_pct: 50
  loan_rate_pct: 8
  loan_months: 48
  loan_repayment: level
  price_decks: [{name: Low, oil_price: 55, gas_price: 2.5}]
  multipliers: [{name: Downside, volume: 0.9, opex: 1.1, capex: 1.1}]
asset_plan:
  time_limit_seconds: 5
  budgets: [{year: 2027, capital: 8e6}]
reference:
  name: As is
  assumptions: {oil_price: 70}
  wells: [{name: By hand, volumes: {oil: {2027-01: 500}}}]
