# A synthetic pad of three new wells with uncertain prices, volumes and costs. No figure is from a real field.
#   wellworth simulate examples/uncertain-pad.yaml --trials 5000
#   wellworth sensitivity examples/uncertain-pad.yaml
#   wellworth breakeven examples/uncertain-pad.yaml --irr 15
name: Uncertain pad (synthetic)
evaluation_start: 2027-01
months: 300
assumptions:
  oil_price: 68
  gas_price: 3
  royalty_pct: 20
  oil_severance_pct: 4.6
  gas_severance_pct: 7.5
  income_tax_pct: 21
  tax_losses: carried_forward
  fixed_opex: 9000
  oil_opex: 6
  drilling_cost: 3.2e6
  completion_cost: 4.6e6
  abandonment_cost: 120000
  production_offset_months: 3
wells:
  - name: Pad 1H
    well_type: development
    decline:
      oil: {qi: 900, di_pct: 70, b: 1, terminal_pct: 7}
      gas: {qi: 1500, di_pct: 60, b: 1, terminal_pct: 7}
  - name: Pad 2H
    well_type: development
    decline:
      oil: {qi: 740, di_pct: 70, b: 1, terminal_pct: 7}
      gas: {qi: 1300, di_pct: 60, b: 1, terminal_pct: 7}
  - name: Pad 3H
    well_type: development
    decline:
      oil: {qi: 560, di_pct: 72, b: 0.9, terminal_pct: 7}
      gas: {qi: 1400, di_pct: 62, b: 0.9, terminal_pct: 7}
consolidations:
  - {name: Pad, wells: [Pad 1H, Pad 2H, Pad 3H], facilities: {2027-02: 1.8e6}, assumptions: {shared_opex: 12000}}
uncertainty:
  oil_price: {distribution: lognormal, p90: 0.75, p10: 1.3}
  gas_price: {distribution: triangular, low: 0.6, mode: 1, high: 1.6}
  oil_volume: {distribution: lognormal, p90: 0.7, p10: 1.35, per_well: true}
  capex: {distribution: pert, low: 0.9, mode: 1, high: 1.4}
  opex: {distribution: normal, mean: 1, sd: 0.12}
  correlations:
    - {inputs: [oil_price, capex], rank: 0.4}
