forecast_pool_requirement:
  label: Forecast Pool Requirement
  type: number
  range: [0.5, 1.5]
  rule: RAA Schedule 6 §L.3
  help: >-
    Enter each delivery year's final figure. Those that ship with the portal were read second-hand,
    and are the ones of the Base Residual Auction.
  unconfirmed: true
  above: 0
  below: 2
  since:
    2021/22: 1.0898
    2022/23: 1.0868
    2023/24: 1.0901
    2024/25: 1.0894
    2025/26: 0.9380
    2026/27: null
dr_factor:
  label: DR Factor
  type: number
  range: [0.5, 1.5]
  rule: RAA Schedule 6 §L.3
  help: Needed through 2017/18, and for FRR Capacity Plans through 2018/19.
  above: 0
  below: 2
deficiency_rate_share:
  label: Share of the clearing price that the daily deficiency rate adds to it
  type: fraction
  rule: Manual 18B §5.1.3
  help: Manual 18B leaves the rate to Manual 18.
  unconfirmed: true
  value: 0.20
deficiency_rate_floor:
  label: Least that the daily deficiency rate adds to the clearing price, in $/MW-day
  type: number
  range: [0, 10000]
  rule: Manual 18B §5.1.3
  help: Manual 18B leaves the rate to Manual 18.
  unconfirmed: true
  value: 20
historical_ratio:
  label: Efficiency cleared in all auctions over that cleared in the Base Residual Auction, as a three-year average
  type: number
  range: [0, 100]
  rule: PJM add-back proposal, November 2015
  help: It caps the add-back of the Base Residual Auction. Enter it for each delivery year.
  above: 0
replacement_ratio:
  label: Other resources' commitments that efficiency replaced in past years, over the efficiency cleared in them
  type: fraction
  rule: PJM add-back proposal, November 2015
  help: >-
    Needed from 2016/17 to 2018/19. The Third Incremental Auction adds back this share of the efficiency that cleared
    before it; which auctions count is unconfirmed.
  unconfirmed: true
