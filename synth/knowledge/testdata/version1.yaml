# Every key and every word of version 1. Each later release must read this file as it is: never edit it.
version: 1
root: Cameras
unknown: "no"
gather: false
table:
  kind: csv
  encoding: windows-1252
  separator: semicolon
  quote: single
  escapes: backslash
  table: "2"
  sheet: Data
  one_table: true
  join: true
  join_with: [1, 3]
  products_in: columns
  header_line: 4
  header_rows: 2
  no_header: true
  empty_rows: keep
  keep_repeated_headers: true
  keep_sections: true
  keep_notes: true
  keep_blanks: true
  short_rows: true

columns:
  Model: {as: identifier}
  Photo: {as: ignore}
  Flash: {as: feature, present: ["Yes", X], absent: ["No"], partial: absent, notes: drop, unknown: drop}
  Grip: {partial: present, absent: []}
  Mount: {as: choice, absent: [fixed], spelling: exact, unknown: keep}
  Ports: {as: set, separators: ["|", ","], spelling: loose}
  Memory:
    as: attribute
    type: int
    unit: GB
    decimal_mark: comma
    kilobyte: 1024
    null_value: 0
    unknown_cells: ["?", tbd]
    notes: keep
    place: Flash
    bounds: [8, 16]
  Weight: {type: decimal, decimal_mark: point, kilobyte: 1000, bounds: all}
  ISO: {decimal_mark: none}
  Size: {type: text, order: [[S, M, L], [S, wide]]}
  Launch: {type: date, date_order: day-first}
  Review: {date_order: month-first}
  Firmware: {type: version, order: [a, b]}

parents:
  Flash: Cameras

groups:
  - [Flash, Grip]
