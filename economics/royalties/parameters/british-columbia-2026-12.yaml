# British Columbia's old, transition and new rules. Each constant is also an assumption, so a case can override it.
as_of: 2026-12
sources:
  B1: "Understanding natural gas royalty calculations, https://www2.gov.bc.ca/gov/content/taxes/natural-resource-taxes/oil-gas-royalty/invoices/natural-gas-royalty-calculations"
  B2: "A reposted page, apparently of the Oil and Gas Royalty Handbook, https://1library.co/article/calibrado-equipo-pruebas-emisiones-evaporaci%C3%B3n.q74r03kq"
  B3: "B.C. oil and natural gas royalty transition, https://www2.gov.bc.ca/gov/content/taxes/natural-resource-taxes/royalty-transition"
  B4: "The transition's impact on new wells, https://www2.gov.bc.ca/gov/content/taxes/natural-resource-taxes/royalty-transition/new-wells"
  B6: "Producer cost of service allowance, https://www2.gov.bc.ca/gov/content/taxes/natural-resource-taxes/oil-gas-royalty/reduce/allowances/producer-cost"
  B10: "A copy of Bulletin PNG 008, Minimum Royalty Program, https://paperzz.com/doc/7786007/natural-gas-minimum-royalty-program"
  B11: "Credits and deductions, https://www2.gov.bc.ca/gov/content/taxes/natural-resource-taxes/oil-gas-royalty/reduce/credits-and-deductions"
constants:
  bc_new_framework_date:
    label: New framework start
    help: Every well takes the new rates from this month. A later one prolongs the old rules.
    month: 2027-01
    status: confirmed
    source: B3
  bc_new_gas_rates:
    label: New gas rates
    help: Linear between points and flat beyond them. The default is a placeholder, shaped like Alberta's curve.
    columns: [CAD/GJ, rate %]
    percent_range: [5, 40]
    value: [[2.4, 5], [3, 8.6], [6.75, 24.5], [13.6, 40]]
    status: approximate
  bc_new_oil_rates:
    label: New oil rates
    help: For oil, condensate and pentanes. The default is a placeholder, shaped like Alberta's curve.
    columns: [CAD/m³, rate %]
    percent_range: [5, 40]
    value: [[250, 10], [410, 21], [725, 33.5], [1050, 40]]
    status: approximate
  bc_new_ngl_rates:
    label: New NGL rates
    help: For ethane, propane and butane. The default is a placeholder, the old rate.
    columns: [CAD/m³, rate %]
    percent_range: [5, 40]
    value: [[0, 20]]
    status: approximate
  bc_new_minimum_rate_pct:
    label: Lowest new rate
    help: Paid until capital is recovered. No allowance or credit takes the new rates below it.
    unit: "%"
    value: 5
    status: confirmed
    source: B3
  bc_gas_transition_date:
    label: Gas transition start
    help: The first spud month of the transition. It only decides which regime is suggested.
    month: 2022-09
    status: confirmed
    source: B4
  bc_oil_transition_date:
    label: Oil transition start
    help: The first spud month of the transition. It only decides which regime is suggested.
    month: 2024-09
    status: confirmed
    source: B4
  bc_default_transition_hours:
    label: Default transition hours
    help: An oil well is one with conservation gas.
    columns: [gas well, oil well]
    value: [8760, 4380]
    status: confirmed
    source: B4
  bc_transition_rate_pct:
    label: Transition rate
    help: On oil and gas, while transition hours are left.
    unit: "%"
    value: 5
    status: confirmed
    source: B4
  bc_transition_byproduct_rate_pct:
    label: Transition by-product rate
    help: On condensate and NGL, while transition hours are left.
    unit: "%"
    value: 5
    status: recalled
  bc_select_price_cad_e3m3:
    label: Select price
    help: The reference price above which Base 9 and Base 12 gas pay more than their minimum.
    unit: CAD/e3m3
    value: 50
    varies: true
    status: recalled
  bc_fixed_price_cad_e3m3:
    label: Fixed threshold price
    help: Takes the select price's place for conservation and Base 15 gas.
    unit: CAD/e3m3
    value: 50
    status: secondary
    source: B2
  bc_conservation_rates:
    label: Conservation gas rates
    help: The minimum is due on the price up to the threshold, and the marginal rate on the rest.
    columns: &gas_rates [minimum %, marginal %, maximum %]
    value: [8, 15, 100]
    status: secondary
    source: B2
  bc_base_15_rates:
    label: Base 15 rates
    help: In the form of the conservation gas rates.
    columns: *gas_rates
    value: [15, 25, 100]
    status: secondary
    source: B2
  bc_base_12_rates:
    label: Base 12 rates
    help: The minimum is due on the price up to the select price, and the marginal rate on the rest.
    columns: *gas_rates
    value: [12, 40, 27]
    status: secondary
    source: B2
  bc_base_9_rates:
    label: Base 9 rates
    help: In the form of the Base 12 rates.
    columns: *gas_rates
    value: [9, 40, 27]
    status: secondary
    source: B2
  bc_low_productivity_reduction:
    label: Low productivity reduction
    help: The rate falls by the shortfall's share of the threshold, to this power. The power is recalled.
    columns: &reduction [threshold e3m3/d, power]
    positive: true
    value: [5, 2]
    status: recalled
    source: B2
  bc_coalbed_methane_reduction:
    label: Coalbed methane reduction
    help: The rate falls by the shortfall's share of the threshold, to this power.
    columns: *reduction
    positive: true
    value: [17, 2]
    status: secondary
    source: B2
  bc_marginal_reduction:
    label: Marginal reduction
    help: The rate falls by the shortfall's share of the threshold, to this power.
    columns: *reduction
    positive: true
    value: [25, 2]
    status: secondary
    source: B2
  bc_ultramarginal_reduction:
    label: Ultramarginal reduction
    help: "The power is in doubt: the source prints 2, but 1.5 is recalled from the regulation."
    columns: *reduction
    positive: true
    value: [60, 2]
    status: recalled
    source: B2
  bc_byproduct_rate_pct:
    label: By-product rate
    help: On condensate and NGL under the old rules.
    unit: "%"
    value: 20
    status: confirmed
    source: B1
  bc_conservation_service_cad_e3m3:
    label: Conservation cost of service
    help: For conservation gas, where no cost of service is given.
    unit: CAD/e3m3
    value: 16
    status: confirmed
    source: B6
  bc_cost_of_service_cap_pct:
    label: Cost of service cap
    help: The most that it takes off the royalty on gas and by-products.
    unit: "%"
    value: 95
    status: recalled
  bc_old_oil_share:
    label: Old oil share
    help: "The Crown's m³ of a month's Q: (Q − exempt)² / divisor up to the break, then base + slope × (Q − break)."
    columns: &oil_share [exempt m³, divisor, break m³, base m³, slope]
    value: [0, 792, 95, 11.4, 0.4]
    status: recalled
  bc_new_oil_share:
    label: New oil share
    help: For the vintage called new, in the form of the old oil share.
    columns: *oil_share
    value: [0, 1058, 159, 23.9, 0.3]
    status: recalled
  bc_third_tier_oil_share:
    label: Third tier oil share
    help: In the form of the old oil share, and then times its price factor.
    columns: *oil_share
    value: [0, 2645, 159, 9.56, 0.12]
    status: recalled
  bc_heavy_oil_share:
    label: Heavy oil share
    help: In the form of the old oil share, and then times its price factor.
    columns: *oil_share
    value: [20, 2400, 200, 13.5, 0.11]
    status: recalled
  bc_third_tier_price_factor:
    label: Third tier price factor
    help: 1 + slope × the share of the price that is above the threshold, up to the cap.
    columns: &price_factor [threshold CAD/m³, slope, cap]
    value: [125, 3.5, 2]
    status: recalled
  bc_heavy_price_factor:
    label: Heavy oil price factor
    help: In the form of the third tier's. The default cap is never reached.
    columns: *price_factor
    value: [110, 2.5, 3.5]
    status: recalled
  bc_minimum_royalty_pct:
    label: Minimum royalty
    help: The deep-well credit takes the royalty no lower. It is 6% for tier 1 and 3% for tier 2.
    unit: "%"
    value: 6
    status: secondary
    source: B10
  bc_deep_credit_months:
    label: Deep-well credit expiry
    help: The credit's last month is this long after the new framework starts.
    unit: months
    value: 7
    status: confirmed
    source: B11
