- name: implication-chain
  tests: "=> groups to the left"
  means: R(A? B? C?)
  rules: [(A => B) => C]
  text: |
    R
        a ?
        b ?
        c ?
        [a => b => c]
- name: xor-chain
  tests: a chain of xor is parity
  means: R(A? B? C?)
  rules: [(A <=> B) <=> C]
  text: |
    R
        a ?
        b ?
        c ?
        [a xor b xor c]
- name: precedence
  tests: "&& binds tighter than xor, xor than ||"
  means: R(A? B? C?)
  rules: ["A | !(B <=> (C & A))"]
  text: |
    R
        a ?
        b ?
        c ?
        [a || b xor c && a]
- name: juxtaposition
  tests: formulas side by side all hold
  means: R(A? B? C?)
  rules: ["A & !B"]
  text: |
    R
        a ?
        b ?
        c ?
        [a !b]
- name: if-then-else
  tests: if, then and else
  means: R(A? B? C?)
  rules: ["A => B & C", "B | C"]
  text: |
    R
        a ?
        b ?
        c ?
        [if a then (b && c) else (b || c)]
- name: quantifiers
  tests: lone, some and no over features
  means: R(A? B? C? D?)
  rules: ["between(0, 1, A, B, C)", "D => !A"]
  text: |
    R
        a ?
        b ?
        c ?
        d ?
        [lone (a, b, c)]
        [some d => no a]
- name: nested-constraint
  tests: a constraint applies only while its clafer is present
  means: R(A? B?)
  rules: [A => B]
  text: |
    R
        a ?
            [b]
        b ?
- name: several-top-level
  tests: several clafers at the top, and a constraint among them
  means: R(A? B? C?)
  rules: [A => B]
  text: |
    a ?
    b ?
    c ?
    [a => b]
- name: opt-keyword
  tests: opt leaves children mandatory
  means: R(A B?)
  text: |
    opt R
        a
        b ?
- name: mandatory-member
  tests: a member of xor with cardinality 1 shuts out the others
  means: R(A)
  text: |
    xor R
        a 1
        b
        c
- name: dead-clafer
  tests: cardinality 0
  means: R(B?)
  text: |
    R
        a 0
        b 0..1
- name: optional-mux
  tests: an optional mux counts the empty choice twice
  means: R(P?(0..1(A B)))
  text: |
    R
        mux g ?
            a
            b
- name: numeric-group
  tests: bounds as numbers
  means: R(2..4(A B C D))
  text: |
    2..* R
        a
        b
        c
        d
- name: braces
  tests: braces in place of indentation
  means: R(1..1(A B(C?) D))
  text: |
    xor R { a b { c ? } d }
- name: tab-is-eight
  tests: a tab reaches the column of eight spaces
  means: R(A? B?)
  text: |
    R
            a ?
    	b ?
- name: nearest-name
  tests: a name means the nearest descendant
  means: R(A?(C? D?(E?)))
  rules: [A => C]
  text: |
    R
        a ?
            x ?
            d ?
                x ?
            [x]
- name: paths
  tests: paths tell apart clafers of one name
  means: R(A?(C?) B?(D?))
  rules: ["C => !D"]
  text: |
    R
        a ?
            x ?
        b ?
            x ?
        [a.x => no b.x]
- name: attribute-in-group
  tests: an attribute is a member of its parent's group
  means: R(1..1(A B C(x{1..3})))
  text: |
    xor R
        a
        b
        x -> integer
            [this in (1, 2, 3)]
- name: absent-not-equal
  tests: "!= holds of an absent attribute"
  means: R(A?(x{1..3}) B?)
  rules: ["B => !(x = 2)"]
  text: |
    R
        a ?
            x -> integer
            [x in (1, 2, 3)]
        b ?
        [b => x != 2]
- name: initialiser
  tests: "= fixes a value"
  means: R(A? B?)
  text: |
    R
        a ?
        b ?
            x -> integer = 4
- name: assert
  tests: an assertion restricts nothing
  means: R(A? B? C?)
  text: |
    R
        a ?
        b ?
        c ?
        assert [a]
- name: enum
  tests: an attribute of an enum type
  means: R(A? e{1..3})
  rules: [A => e = 3]
  text: |
    enum Lang = Java | Perl | Go
    R
        l -> Lang
        a ?
        [a => l = Go]
- name: strings
  tests: a string attribute
  means: R(e{1..2})
  text: |
    R
        s -> string
        [s = "Java" || s = "Perl"]
- name: string-set
  tests: in over strings
  means: R(e{1..2})
  text: |
    R
        s -> string
        [s in ("Java", "Perl")]
- name: non-ascii-string
  tests: a string outside ASCII
  means: R(e{1..2})
  text: |
    R
        s -> string
        [s = "e" || s = "é"]
- name: non-ascii-comment
  tests: a comment outside Latin-1
  means: R(A?)
  text: |
    // Draft – not final.
    R
        a ?
- name: prime-in-name
  tests: a prime in a name
  means: R(A? B?)
  rules: [A => B]
  text: |
    R
        a ?
        a' ?
        [a => a']
- name: abstract-instance
  tests: an abstract clafer with one instance
  means: R(A? 1..1(B C))
  text: |
    abstract Car
        a ?
        xor gear
            b
            c
    myCar : Car
- name: inheritance
  tests: two clafers that inherit a child
  means: R(A(C?) B?(D?))
  text: |
    abstract Part
        spare ?
    R
        a : Part
        b : Part ?
- name: clone-leaf
  tests: each number of copies is an instance
  means: "R(B? n{1..3})"
  text: |
    R
        a 1..3
        b ?
- name: clone-subtree
  tests: copies have no order
  means: "R(x{1..4} y{1..4})"
  rules: ["[x <= y]"]
  text: |
    R
        a 2
            b ?
            c ?
- name: clone-in-group
  tests: a group counts copies
  means: "R(B? n{0..3})"
  rules: ["B => n = 1 | n = 2", "!B => n > 1"]
  text: |
    2..3 R
        a 0..3
        b
- name: clone-constraint
  tests: a nested constraint stays in its copy
  means: "R(x{1..3} y{1..3})"
  rules: ["[x <= y]"]
  text: |
    R
        a 2
            b ?
                [c]
            c ?
- name: clone-set-of-values
  tests: "the copies of a -> attribute differ"
  means: "R(x{1..3} y{1..3})"
  rules: ["[x < y]"]
  text: |
    R
        x -> integer 2
            [this in (1, 2, 3)]
