- name: opt-in-oneof
  tests: an opt member may stand in for the lower bound
  means: R(0..1(A B C))
  text: |
    root R group oneOf { opt A, B, C }
- name: opt-in-bounds
  tests: opt members under bounds of two
  means: R(A? B? C?)
  rules: ["between(0, 2, A, B, C) & (B | C)"]
  text: |
    root R group [2..2] { opt A, B, C }
- name: star-bounds
  tests: "* is the number of children"
  means: R(P(3..3(A B C)) Q(2..3(D E H)))
  text: |
    root R group allOf { P group [*..*] { A, B, C }, Q group [2..*] { D, E, H } }
- name: max-above-members
  tests: an upper bound above the number of children
  means: R(1..3(A B C))
  text: |
    root R group [1..5] { A, B, C }
- name: lower-case-keywords
  tests: allof, oneof and someof
  means: R(P(1..1(A B)) Q(1..2(C D)))
  text: |
    root R group allof { P group oneof { A, B }, Q group someof { C, D } }
- name: constant-bound
  tests: a constant as a bound
  means: R(2..2(A B C D))
  text: |
    const int two 2;
    root R group [two..two] { A, B, C, D }
- name: extension-blocks
  tests: later blocks extend a feature
  means: R(A?(1..1(C D)) B?)
  rules: [B => C]
  text: |
    root R group allOf { opt A, opt B }
    A { group oneOf { C, D } }
    R { B requires C; }
- name: plain-rule
  tests: a plain rule holds even while its feature is absent
  means: R(A? B)
  text: |
    root R group allOf { opt A { B; }, opt B }
- name: ifin-ifout
  tests: ifIn and ifOut guard a rule
  means: R(A? B? C?)
  rules: [A => B, "!A => !B & C"]
  text: |
    root R group allOf { opt A { ifIn: B; ifOut: !B && C; }, opt B, opt C }
- name: repeated-names
  tests: paths tell apart features of one name
  means: R(A?(C?) B?(D?))
  rules: ["C => !D"]
  text: |
    root R {
      group allOf { opt A group allOf { opt X }, opt B group allOf { opt X } }
      A.X excludes B.X;
    }
- name: this-and-parent
  tests: this and parent in a path
  means: R(P?(A? B?))
  rules: [A => B]
  text: |
    root R group allOf { opt P group allOf { opt A { this -> parent.B; }, opt B } }
- name: arrow-chain
  tests: "-> groups to the left"
  means: R(A? B? C?)
  rules: [(A => B) => C]
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      A -> B -> C;
    }
- name: reverse-arrow
  tests: "<- is a reversed implication"
  means: R(A? B? C?)
  rules: ["C => A & B"]
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      A && B <- C;
    }
- name: precedence
  tests: "<-> binds tighter than ->, && than ||"
  means: R(A? B? C?)
  rules: ["A => (B <=> (C | (A & !B)))"]
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      A -> B <-> C || A && !B;
    }
- name: conditional
  tests: "the ? : operator"
  means: R(A? B? C?)
  rules: ["A => B & C", "B | C"]
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      A ? B && C : B || C;
    }
- name: xor-function
  tests: xor is exactly one, not parity
  means: R(1..1(A B C))
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      xor(A, B, C);
    }
- name: absent-attribute
  tests: an attribute varies even while its feature is absent
  means: R(A? e{"a" "b"})
  text: |
    root R group allOf { opt A { enum e in {a, b}; } }
- name: free-bool
  tests: a bool that no rule names doubles the count
  means: R(A? B?)
  text: |
    root R { bool b; group allOf { opt A } }
- name: enum-order
  tests: enum values are ordered as declared
  means: R(e{1..4})
  rules: [e < 3]
  text: |
    root R { enum e in {small, medium, large, huge}; e < large; }
- name: not-in
  tests: "! before in negates the whole test"
  means: R(e{1..3})
  rules: [e > 1]
  text: |
    root R { enum e in {a, b, c}; !e in {a}; }
- name: struct
  tests: a struct is an attribute for each field
  means: R(B? x{1..3})
  text: |
    struct size { int width in [1..3]; bool folds; }
    root R { size s; }
- name: sum-selected
  tests: a sum over the selected children
  means: R(1..3(A B C))
  rules: ["C => !A & !B"]
  text: |
    root R {
      int total is sum(selectedChildren.cost);
      total <= 5;
      group someOf { A { int cost is 2; }, B { int cost is 3; }, C { int cost is 4; } }
    }
- name: count-selected
  tests: the number of selected children
  means: R(2..2(A B C D))
  text: |
    root R {
      int n is count(selectedChildren);
      n == 2;
      group someOf { A, B, C, D }
    }
- name: zero-in-set
  tests: 0 in a declared list
  means: R(x{0 10})
  text: |
    root R { int x in {0, 10}; }
- name: literal-outside-set
  tests: a comparison with a number that the attribute cannot be
  means: R(x{10 20 30})
  rules: [x < 25]
  text: |
    root R { int x in {10, 20, 30}; x < 25; }
- name: arithmetic-on-both-sides
  tests: a comparison with no bare attribute
  means: R(x{1..4} y{1..4})
  rules: ["[x + y = 5]"]
  text: |
    root R { int x in [1..4]; int y in [1..4]; x + y == 5; }
- name: comments-and-data
  tests: comments and data mean nothing
  means: R(A? B? C?)
  rules: [B => C]
  bytes: [crlf]
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      /* A; */ B -> C; // A;
      data { "note" "A;" }
    }
- name: include
  tests: an included file
  means: R(A? B? C?)
  rules: [A => B]
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      include(tvl-include.inc);
    }
  beside: {tvl-include.inc: "A -> B;\n"}
- name: include-in-comment
  tests: an include that is commented out
  means: R(A? B? C?)
  text: |
    root R {
      group allOf { opt A, opt B, opt C }
      /* include(tvl-include-in-comment.inc); */
    }
  beside: {tvl-include-in-comment.inc: "/* A note. */ A -> B;\n"}
