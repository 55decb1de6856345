- version: "2"
  reads: [meter]
  wrong: A heading such as “KW Hours” was read as power, and one such as “kW/ton” or “kWh x 1000” as the plain unit.
- version: "2"
  reads: [meter]
  wrong: A running total that fell, dropped out, restarted or rolled over was summed as interval energy. One that was declared counted a return from 0 as energy, and lost the interval in which it rolled over.
- version: "2"
  reads: [meter]
  wrong: A register's total in a row with both a start and an end was taken as that at the start.
- version: "2"
  reads: [meter]
  wrong: A status, direction, phase, commodity, duration or time-zone column under an unfamiliar heading was ignored, as were status codes such as fault or stale.
- version: "2"
  reads: [meter]
  wrong: A table of bills was read from its demand column, and a column of each interval's highest load as its mean load.
- version: "2"
  reads: [meter]
  wrong: A revision date was taken for a reading's time, and an end written as 0:29 or 23:59 was read a minute early.
- version: "2"
  reads: [meter]
  wrong: A clock named as Windows names it, or as Mountain time, was read with the wrong offset.
- version: "2"
  reads: [meter]
  wrong: The files of a study of many loggers, and rows that only an unknown column told apart, were joined as one meter.
- version: "2"
  reads: [meter]
  wrong: Of two columns of numbers, one whose heading ended in C or F was passed over as a temperature.
- version: "2"
  reads: [meter]
  wrong: The missing-value codes −999, −6999, −7999 and −32768 were read as values.
- version: "2"
  reads: [meter]
  wrong: A Smart Meter Texas or SDG&E file with no time zone given was read on the Eastern clock, a Campbell file's stamps as starts, and a stated multiplier of a register was not asked about.
- version: "2"
  reads: [meter]
  wrong: The table of validated readings listed up to a million missing ones for each meter, so that one row from a clock that was reset hid the real gaps or exhausted the memory.
