- version: "2"
  reads: [meter]
  wrong: A Green Button register that rolled over, dropped out or had accumulation code 13 or 14 was read as interval energy.
- version: "2"
  reads: [meter]
  wrong: Green Button series for each phase or rate period were taken for repeats of one series, and those by quadrant were left out.
- version: "2"
  reads: [meter]
  wrong: A Green Button maximum, minimum or threshold could be read as the interval's energy.
- version: "2"
  reads: [meter]
  wrong: Green Button codes that the standard does not have, and qualities written in words, were ignored.
