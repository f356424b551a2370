# Files that a parser must refuse.
- name: open-constraint
  tests: a bracket is closed
  text: |
    R
        a ?
        [a
- name: repeated-sibling
  tests: siblings have different names
  text: |
    R
        a ?
        a ?
- name: unknown-name
  tests: a constraint names declared clafers
  text: |
    R
        a ?
        [a => b]
- name: ambiguous-name
  tests: a name has one meaning
  text: |
    p
        a ?
    q
        a ?
    [a]
- name: unknown-supertype
  tests: a supertype is declared
  text: |
    a : Part
- name: inherits-from-itself
  tests: inheritance has no cycle
  text: |
    abstract A : B
    abstract B : A
    c : A
- name: features-compared
  tests: = does not join two features
  text: |
    R
        a ?
        b ?
        [a = b]
