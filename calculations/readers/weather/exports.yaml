# The weather services' tables. `WeatherExport` in exports.py explains each key. The first entry that fits a file is used.

- name: EPW
  # EnergyPlus Auxiliary Programs, "EnergyPlus Weather File (EPW) Data Dictionary". Minutes only divide an hour.
  title: ^LOCATION,
  headings: [DATA PERIODS]
  fields: {0: Year, 1: Month, 2: Day, 3: Hour, 6: Dry bulb (C), 7: Dew point (C), 8: Humidity (%), 21: Wind speed (m/s)}
  station: {cell: 5}
  offset: {cell: 8}
  stamp: end
  missing: 99.9
  may_repeat: true
  typical: true

- name: TMY3
  headings: [Date (MM/DD/YYYY), Time (HH:MM), Dry-bulb]
  columns: {temperature: Dry-bulb, dew_point: Dew-point, humidity: RHum, wind: Wspd}
  date_order: mdy
  station: {cell: 0}
  offset: {cell: 3}
  stamp: end
  missing: -9900
  typical: true

- name: NSRDB
  # "Time Zone" is the clock of the stamps, and "Local Time Zone" that of the place.
  title: \bLocation ID\b.*\bTime Zone\b
  headings: [Year, Month, Day, Hour]
  harmless: [Fill Flag, Cloud Fill Flag]
  unit: C
  wind_unit: m/s
  station: {under: Location ID}
  offset: {under: Time Zone}
  typical: true

- name: Open-Meteo
  # One offset serves the whole download, even where the zone that it names changes its clocks.
  title: \butc_offset_seconds\b
  headings: [time]
  columns: {temperature: temperature_2m, dew_point: dew_point_2m, wind: wind_speed_10m, station: location_id}
  offset: {under: utc_offset_seconds}

- &power
  name: NASA POWER
  title: ^Dates .*\bin UTC\b
  headings: [YEAR, MO, DY, HR]
  columns: {temperature: T2M, dew_point: T2MDEW, humidity: RH2M, wind: WS10M}
  unit: C
  wind_unit: m/s
  clock: utc

- {<<: *power, title: NASA/POWER, clock: solar}

- name: Iowa Environmental Mesonet
  headings: [station, valid]
  columns: {time: valid, wind: sknt}
  clock: usually_utc

- name: Meteostat
  headings: [time, temp, dwpt, rhum, wspd]
  clock: usually_utc

- name: Synoptic (MesoWest)
  title: "^# STATION:"
  headings: [Station_ID, Date_Time]
  rows_below: 1
  columns:
    temperature: air_temp_set_1
    dew_point: dew_point_temperature_set_1d
    humidity: relative_humidity_set_1
    wind: wind_speed_set_1

- name: Campbell Scientific TOA5
  # The logger stamps a record when it stores it, at the end of the interval.
  title: ^TOA5\b
  headings: [TIMESTAMP]
  rows_below: 2
  stamp: end
  missing: -7999
