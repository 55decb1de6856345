- version: "2"
  reads: [table]
  wrong: A row of totals, subtotals or statistics was counted as a record, unless it came last and had a usual label.
- version: "2"
  reads: [table]
  wrong: A merged cell held for its first row alone, and a column under a heading of two rows could go unread.
- version: "2"
  reads: [table]
  wrong: An error, a dash or NA in an optional factor took the factor's default, and a dash in a sample was no measurement.
- version: "2"
  reads: [table]
  wrong: A workbook's formula that had never been calculated was read as zero.
- version: "2"
  reads: [table]
  wrong: Dates given as plain serial numbers in a workbook that counts from 1904 were read four years early.
- version: "2"
  reads: [table]
  wrong: A NUL character inside a cell was kept in names, and so in results.
