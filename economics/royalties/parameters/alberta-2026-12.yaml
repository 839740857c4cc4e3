# Alberta's Modernized Royalty Framework. Each constant is also an assumption, so a case can override it.
as_of: 2026-12
sources:
  A1: "Alberta Energy, Modernized Royalty Framework FAQ, http://www.energy.alberta.ca/AU/Royalties/Pages/MRFramework.aspx"
  A2: "Alberta, royalty overview, https://www.alberta.ca/royalty-overview-and-guides.aspx"
  A3: "Third-party code that cites the framework's Guidelines 1.1, https://github.com/ivanmueller/gss"
constants:
  alberta_framework_date:
    label: Alberta framework start
    help: A well spud before this month has no C*.
    month: 2017-01
    status: confirmed
    source: A1
  alberta_previous_end_date:
    label: Previous framework's end
    help: The last month of the previous framework, which is not modelled. It only decides a warning.
    month: 2026-12
    status: confirmed
    source: A1
  alberta_recovery_rate_pct:
    label: Rate until C*
    help: Paid on every product until revenue reaches C*.
    unit: "%"
    value: 5
    status: confirmed
    source: A2
  alberta_minimum_rate_pct:
    label: Lowest full rate
    help: The price and maturity terms together never give less.
    unit: "%"
    value: 5
    status: secondary
    source: A3
  alberta_cstar_depth_bands:
    label: C* for depth
    help: Each row adds its amount for every metre of true vertical depth below its start.
    columns: [start m, CAD/m]
    value: [[249, 1170], [2000, 3120]]
    status: secondary
    source: A3
  alberta_cstar_lateral_cad_m:
    label: C* for lateral length
    help: Per metre of lateral, times the Y factor.
    unit: CAD/m
    value: 800
    status: secondary
    source: A3
  alberta_cstar_y_factor:
    label: C* Y factor
    help: 1 while measured over vertical depth is below the ratio; then intercept − slope × that, down to the floor.
    columns: [ratio, intercept, slope, floor]
    value: [10, 1.39, 0.04, 0.24]
    status: secondary
    source: A3
  alberta_cstar_proppant_cad_m_tonne:
    label: C* for proppant
    help: Per metre of true vertical depth and tonne of sand equivalent.
    unit: CAD/m/t
    value: 0.6
    status: secondary
    source: A3
  alberta_proppant_factors:
    label: Proppant equivalence
    help: The tonnes of sand that a tonne of each type counts as.
    columns: [sand, coated sand, engineered]
    value: [1, 1.5, 2.5]
    status: secondary
    source: A3
  alberta_acci_by_year:
    label: ACCI by spud year
    help: Each index holds from its year until the next row's, and the last for its own year.
    columns: [year, index]
    value: [[2017, 1], [2019, 0.95], [2020, 0.9], [2021, 0.86], [2022, 0.82], [2023, 0.86], [2024, 0.9],
            [2026, 0.87], [2027, 0.83]]
    status: secondary
    source: A3
  alberta_acci_later_years:
    label: ACCI of later years
    help: For a well spud after the table ends. It repeats the last published index.
    unit: ×
    value: 0.83
    status: approximate
  alberta_oil_bands:
    label: Oil price term
    help: For oil, condensate and pentanes. Base + slope × (par − start), and the first base below the first start.
    columns: [start CAD/m³, base %, slope]
    value: [[251.70, 10, 0.071], [409.02, 21.170, 0.039], [723.64, 33.440, 0.020]]
    status: secondary
    source: A3
  alberta_gas_bands:
    label: Gas price term
    help: For gas and ethane, in the form of the oil price term.
    columns: [start CAD/GJ, base %, slope]
    value: [[2.40, 5, 6], [3.00, 8.6, 4.25], [6.75, 24.538, 2.25]]
    status: secondary
    source: A3
  alberta_propane_bands:
    label: Propane price term
    help: In the form of the oil price term.
    columns: [start CAD/m³, base %, slope]
    value: [[88.10, 10, 0.202], [143.16, 21.122, 0.111], [253.28, 33.347, 0.059]]
    status: secondary
    source: A3
  alberta_butane_bands:
    label: Butane price term
    help: In the form of the oil price term.
    columns: [start CAD/m³, base %, slope]
    value: [[176.19, 10, 0.101], [286.31, 21.122, 0.055], [506.55, 33.235, 0.031]]
    status: secondary
    source: A3
  alberta_rate_caps:
    label: Price term caps
    help: The most that each price term can be.
    columns: [oil %, gas %, propane %, butane %]
    value: [40, 36, 36, 36]
    status: secondary
    source: A3
  alberta_oil_maturity:
    label: Liquids maturity term
    help: The rate falls by the slope for each m³ of oil equivalent that a month is below the threshold.
    columns: [threshold m³, slope %]
    value: [194, 0.135]
    status: secondary
    source: A3
  alberta_gas_maturity:
    label: Gas maturity term
    help: For gas and ethane, by the month's gas equivalent.
    columns: [threshold e3m3, slope %]
    value: [345.5, 0.04937]
    status: secondary
    source: A3
  alberta_e3m3_per_m3:
    label: Gas equivalent of oil
    help: Converts between gas and liquids in the maturity terms.
    unit: e3m3/m³
    value: 1.7811
    positive: true
    status: secondary
    source: A3
