study_within_years:
  label: Years between an Option B study and the installation period, at most
  type: count
  rule: Manual 18B §7a.2
  below: 100
  value: 3
meter_accuracy:
  label: Largest error of a device that measures demand, as a fraction
  type: number
  rule: Manual 18B §12.1(6)
  above: 0
  below: 1
  value: 0.02
meter_sampling_khz:
  label: Lowest sampling rate on a circuit with significant harmonics, in kHz
  type: number
  range: [0, 1000]
  rule: Manual 18B §12.1(8)
  above: 0
  value: 2.6
meter_drift_minutes:
  label: Largest drift of a recorder's clock in a month, in minutes
  type: number
  range: [0, 60]
  rule: Manual 18B §12.1(9)
  above: 0
  value: 2
meter_calibration_years:
  label: Calendar years between calibrations, where the maker gives no interval
  type: count
  rule: Manual 18B §12.1(10)
  below: 100
  value: 2
meter_integrated_minutes:
  label: Longest interval of a device that integrates, in minutes
  type: count
  range: [1, 1440]
  rule: Manual 18B §12.1(15)
  value: 60
meter_snapshot_minutes:
  label: Longest interval of a device that takes snapshots, in minutes
  type: count
  range: [1, 1440]
  rule: Manual 18B §12.1(15)
  value: 15
