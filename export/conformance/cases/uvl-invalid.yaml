# Files that a parser must refuse.
- name: two-roots
  tests: a model has one root
  text: |
    features
        R
        S
- name: no-group-line
  tests: a child stands in a group
  text: |
    features
        R
            A
- name: empty-group
  tests: a group has a member
  text: |
    features
        R
            optional
            mandatory
                A
- name: group-in-group
  tests: a member is a feature
  text: |
    features
        R
            optional
                or
                    A
- name: digit-first
  tests: a bare name starts with a letter
  text: |
    features
        R
            optional
                3D
- name: space-in-name
  tests: a bare name has no space
  text: |
    features
        R
            optional
                Full HD
- name: open-quote
  tests: a quote is closed
  text: |
    features
        R
            optional
                "A
- name: open-attributes
  tests: a brace is closed
  text: |
    features
        R
            optional
                A {Price 1
- name: open-bracket
  tests: a bracket is closed
  text: |
    features
        R
            optional
                A
                B
    constraints
        !(A | B
- name: missing-operand
  tests: an operator has its operands
  text: |
    features
        R
            optional
                A
    constraints
        A =>
- name: two-formulas
  tests: a line holds one formula
  text: |
    features
        R
            optional
                A
                B
    constraints
        A B
- name: text-after-model
  tests: nothing follows the last section
  text: |
    features
        R
    constraints
        R
    features
        S
- name: unknown-feature
  tests: a constraint names declared features
  text: |
    features
        R
            optional
                A
    constraints
        A => B
- name: repeated-name
  tests: names are unique
  text: |
    features
        R
            optional
                A
                A
- name: reversed-bounds
  tests: "a group's lower bound is at most its upper"
  text: |
    features
        R
            [3..2]
                A
                B
                C
- name: missing-import
  tests: an imported file exists
  text: |
    imports
        absent as p
    features
        R
            optional
                p.Part
