- version: "2"
  reads: [weather]
  wrong: An ISD-Lite line counted for the hour after its stamp, one hour later than the same report in NOAA's other formats.
- version: "2"
  reads: [weather]
  wrong: >-
    Open-Meteo, NSRDB, NASA POWER, TMY3, Iowa Environmental Mesonet, Meteostat and GHCNh downloads, and times headed as local
    standard time, could be read on the Eastern clock with daylight saving in place of their own.
- version: "2"
  reads: [weather]
  wrong: NOAA ISD's tenths of a degree and their quality code were read as one number with a decimal comma.
- version: "2"
  reads: [weather]
  wrong: A gust could be read as the wind speed, an indoor or ground sensor as the outdoor air, and a wind in mp/h was left out or misread.
- version: "2"
  reads: [weather]
  wrong: A weather table's columns of quality flags, units, time zones and parameters were ignored, as were differing units in its cells.
- version: "2"
  reads: [weather]
  wrong: A Campbell logger's stamps were taken for the start of their interval, and a column of minutes headed "min" was ignored.
