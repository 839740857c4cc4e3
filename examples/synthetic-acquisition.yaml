# A made-up purchase of four producing wells and one location, with a loan for 60% of the price.
name: Acquisition (synthetic)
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
wells:
  - name: Pinyon 1H
    decline:
      oil: {qi: 310, di_pct: 35, b: 0.6, terminal_pct: 7}
      gas: {qi: 620, di_pct: 35, b: 0.7, terminal_pct: 7}
  - name: Pinyon 2H
    decline:
      oil: {qi: 260, di_pct: 30, b: 0.6, terminal_pct: 7}
      gas: {qi: 540, di_pct: 30, b: 0.7, terminal_pct: 7}
  - name: Pinyon 3H
    decline:
      oil: {qi: 140, di_pct: 20, b: 0.6, terminal_pct: 7}
      gas: {qi: 330, di_pct: 20, b: 0.7, terminal_pct: 7}
  - name: Pinyon 4H
    decline:
      oil: {qi: 90, di_pct: 14, b: 0.6, terminal_pct: 7}
      gas: {qi: 260, di_pct: 14, b: 0.7, terminal_pct: 7}
  - name: Pinyon 5H
    well_type: development
    decline:
      oil: {qi: 900, di_pct: 70, b: 1.0, terminal_pct: 7}
      gas: {qi: 1600, di_pct: 58, b: 1.1, terminal_pct: 7}
    assumptions: {spud_date: 2028-03, production_offset_months: 3, capital_cost: 7500000}
acquisition:
  purchase_price: 30000000
  overhead: 15000
  loan_pct: 60
  loan_rate_pct: 8
  loan_months: 60
  price_decks:
    - {name: Base, oil_price: 68, gas_price: 3.2}
    - {name: Low, oil_price: 55, gas_price: 2.5}
    - {name: High, oil_price: 80, gas_price: 4}
  multipliers:
    - {name: Expected}
    - {name: Downside, volume: 0.85, opex: 1.15, capex: 1.2}
    - {name: Upside, volume: 1.1, opex: 0.95}
