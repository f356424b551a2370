# Files that a parser must refuse.
- name: open-group
  tests: a brace is closed
  text: |
    root R group allOf { opt A, opt B
- name: no-bounds
  tests: a group says what kind it is
  text: |
    root R group { A, B }
- name: repeated-sibling
  tests: siblings have different names
  text: |
    root R group allOf { opt A, opt A }
- name: unknown-feature
  tests: a constraint names declared features
  text: |
    root R { group allOf { opt A } A -> B; }
- name: missing-operand
  tests: an operator has its operands
  text: |
    root R { group allOf { opt A } A &&; }
