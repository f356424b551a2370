# Files that a parser must refuse.
- name: no-counts
  tests: the header has two numbers
  text: |
    p cnf
    1 2 0
- name: word-in-clause
  tests: a clause holds numbers
  text: |
    p cnf 2 1
    1 x 0
- name: two-headers
  tests: a file has one header
  text: |
    p cnf 2 1
    1 2 0
    p cnf 2 1
    1 0
