- version: "2"
  reads: [meter]
  wrong: A heading such as “KW Hours” was read as power, and one such as “kW/ton” or “kWh x 1000” as the plain unit.
