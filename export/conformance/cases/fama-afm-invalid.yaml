# Files that a parser must refuse.
- name: missing-semicolon
  tests: a declaration ends with a semicolon
  text: |
    %Relationships
    R: [A]
    A: [B];
- name: open-group
  tests: a brace is closed
  text: |
    %Relationships
    R: [1,1]{A B;
- name: child-twice
  tests: a feature has one parent
  text: |
    %Relationships
    R: [A] [B];
    A: B;
- name: no-null-value
  tests: an attribute has a default and a null value
  text: |
    %Relationships
    R: [A] [B];
    %Attributes
    A.x: [1,2];
- name: unknown-feature
  tests: a constraint names declared features
  text: |
    %Relationships
    R: [A] [B];
    %Constraints
    A REQUIRES C;
- name: missing-operand
  tests: an operator has its operands
  text: |
    %Relationships
    R: [A] [B];
    %Constraints
    A AND;
