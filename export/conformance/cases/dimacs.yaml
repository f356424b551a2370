- name: unused-variable
  tests: a variable in no clause is free
  means: R(A? B? C?)
  rules: ["A | B"]
  text: |
    p cnf 3 1
    1 2 0
- name: no-clauses
  tests: a formula without clauses
  means: R(A? B?)
  text: |
    p cnf 2 0
- name: empty-clause
  tests: an empty clause has no solution
  means: R(A?)
  rules: ["A & !A"]
  text: |
    p cnf 1 2
    1 0
    0
- name: clause-over-lines
  tests: a clause ends at 0, not at the end of the line
  means: R(A? B? C?)
  rules: ["A | !B | C"]
  text: |
    p cnf 3 1
    1
    -2
    3 0
- name: clauses-on-one-line
  tests: several clauses on one line
  means: R(A? B? C?)
  rules: ["A | B", A => C]
  text: |
    p cnf 3 2
    1 2 0 -1 3 0
- name: repeated-literal
  tests: a literal twice in a clause
  means: R(A? B?)
  rules: [A => B]
  text: |
    p cnf 2 1
    -1 2 -1 0
- name: tautology
  tests: a literal and its opposite in a clause
  means: R(A? B?)
  text: |
    p cnf 2 1
    1 -1 2 0
- name: comments-between-clauses
  tests: comments after the header
  means: R(A? B? C?)
  rules: ["A | B", A => C]
  text: |
    c 1 A
    p cnf 3 2
    1 2 0
    c -3 0
    -1 3 0
- name: first-variable-false
  tests: variable 1 need not be a root
  means: R(B? C?)
  rules: ["B | C"]
  text: |
    c 1 A
    c 2 B
    c 3 C
    p cnf 3 2
    -1 0
    2 3 0
- name: repeated-names
  tests: two variables of one name stay two
  means: R(A? B?)
  rules: ["A | B"]
  text: |
    c 1 Other
    c 2 Other
    p cnf 2 1
    1 2 0
- name: tabs-and-crlf
  tests: tabs, blank lines and CR LF
  means: R(A? B?)
  rules: [B => A]
  bytes: [crlf]
  text: |
    p cnf 2 1

      1	-2   0
- name: no-final-line-break
  tests: a file that ends with its last 0
  means: R(A? B?)
  rules: ["A | B"]
  bytes: [unterminated]
  text: |
    p cnf 2 1
    1 2 0
