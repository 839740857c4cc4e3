# Six made-up designs for one made-up well. The elasticities are illustrations, not measurements.
name: Completion (synthetic)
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
  well_spacing_ft: 880
wells:
  - name: Ocotillo 1H
    well_type: development
    decline:
      oil: {qi: 850, di_pct: 70, b: 1.0, terminal_pct: 7}
      gas: {qi: 1500, di_pct: 58, b: 1.1, terminal_pct: 7}
    assumptions:
      lateral_length_ft: 10000
      drilling_cost: 3500000
      completion_cost: 4200000
      production_offset_months: 3
completion:
  fixed_cost: 2000000
  cost_per_ft: 150
  cost_per_stage: 60000
  cost_per_lb: 0.09
  lateral_elasticity: 0.75
  stage_elasticity: 0.15
  proppant_elasticity: 0.15
  designs:
    - {name: Base, lateral_length_ft: 10000, frac_stages: 40, proppant_lb_per_ft: 2000}
    - {name: Short, lateral_length_ft: 7500, frac_stages: 30}
    - {name: Light, frac_stages: 30, proppant_lb_per_ft: 1200}
    - {name: Dense, frac_stages: 60}
    - {name: Long, lateral_length_ft: 12500, frac_stages: 50}
    - {name: Long heavy, lateral_length_ft: 12500, frac_stages: 80, proppant_lb_per_ft: 3200}
