# Four made-up packages of producing wells, each with an asking price.
name: Screening (synthetic)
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
groups:
  - {name: Agave, type: Package}
  - {name: Cholla, type: Package, assumptions: {working_interest_pct: 60}}
  - {name: Saltbush, type: Package, assumptions: {fixed_opex: 5000}}
  - {name: Tarbush, type: Package, assumptions: {gas_price_offset: -0.4}}
wells:
  - name: Agave 1H
    group: Agave
    decline:
      oil: {qi: 210, di_pct: 32, b: 0.6, terminal_pct: 7}
      gas: {qi: 420, di_pct: 32, b: 0.7, terminal_pct: 7}
  - name: Agave 2H
    group: Agave
    decline:
      oil: {qi: 160, di_pct: 27, b: 0.6, terminal_pct: 7}
      gas: {qi: 380, di_pct: 27, b: 0.7, terminal_pct: 7}
  - name: Cholla 1H
    group: Cholla
    decline:
      oil: {qi: 420, di_pct: 48, b: 0.6, terminal_pct: 7}
      gas: {qi: 700, di_pct: 48, b: 0.7, terminal_pct: 7}
  - name: Cholla 2H
    group: Cholla
    decline:
      oil: {qi: 380, di_pct: 45, b: 0.6, terminal_pct: 7}
      gas: {qi: 650, di_pct: 45, b: 0.7, terminal_pct: 7}
  - name: Saltbush 1
    group: Saltbush
    decline:
      oil: {qi: 45, di_pct: 9, b: 0.6, terminal_pct: 7}
      gas: {qi: 60, di_pct: 9, b: 0.7, terminal_pct: 7}
  - name: Saltbush 2
    group: Saltbush
    decline:
      oil: {qi: 38, di_pct: 8, b: 0.6, terminal_pct: 7}
      gas: {qi: 40, di_pct: 8, b: 0.7, terminal_pct: 7}
  - name: Tarbush 1H
    group: Tarbush
    decline:
      oil: {qi: 25, di_pct: 22, b: 0.6, terminal_pct: 7}
      gas: {qi: 2600, di_pct: 22, b: 0.7, terminal_pct: 7}
  - name: Tarbush 2H
    group: Tarbush
    decline:
      oil: {qi: 20, di_pct: 20, b: 0.6, terminal_pct: 7}
      gas: {qi: 2100, di_pct: 20, b: 0.7, terminal_pct: 7}
screening:
  candidates: group
  hurdle_pct: 15
  rank_by: irr_at_asking_pct
  asking_prices:
    - {name: Agave, kind: group, price: 11000000}
    - {name: Cholla, kind: group, price: 12500000}
    - {name: Saltbush, kind: group, price: 3600000}
    - {name: Tarbush, kind: group, price: 10500000}
