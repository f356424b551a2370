- name: exact-cardinality
  tests: "[n] means exactly n"
  means: R(2..2(A B C D))
  text: |
    features
        R
            [2]
                A
                B
                C
                D
- name: star-cardinality
  tests: "[n..*] means at least n"
  means: R(2..4(A B C D))
  text: |
    features
        R
            [2..*]
                A
                B
                C
                D
- name: max-above-members
  tests: an upper bound above the number of members
  means: R(2..3(A B C))
  text: |
    features
        R
            [2..5]
                A
                B
                C
- name: lone-member
  tests: a group with one member
  means: R(A B?)
  text: |
    features
        R
            alternative
                A
            [0..1]
                B
- name: implication-chain
  tests: "=> groups to the left"
  means: R(A? B? C?)
  rules: [(A => B) => C]
  text: |
    features
        R
            optional
                A
                B
                C
    constraints
        A => B => C
- name: precedence
  tests: "! binds tighter than &, & than |, | than =>, => than <=>"
  means: R(A? B? C? D?)
  rules: ["((A | (!B & C)) => D) <=> A"]
  text: |
    features
        R
            optional
                A
                B
                C
                D
    constraints
        A | !B & C => D <=> A
- name: quoted-names
  tests: a name is the same with and without quotes
  means: R(A? B? C?)
  rules: ["A => B & C"]
  text: |
    features
        R
            optional
                "A"
                "or"
                "Wi Fi"
    constraints
        A => "or" & "Wi Fi"
- name: apostrophe-in-name
  tests: an apostrophe in a name
  means: R(A? B?)
  rules: [A => B]
  text: |
    features
        R
            optional
                "it's"
                B
    constraints
        "it's" => B
- name: name-of-a-holder
  tests: a feature named like a group that a tool may add
  means: R(1..1(A B) 1..2(C D))
  text: |
    features
        R
            alternative
                A
                B
            or
                R_ALTERNATIVE_0
                D
- name: constraint-attribute
  tests: a constraint among the attributes
  means: R(A? B? C?)
  rules: [A => B]
  text: |
    features
        R
            optional
                A {constraint A => B}
                B
                C
- name: constraints-attribute
  tests: a list of constraints among the attributes
  means: R(A? B? C?)
  rules: [A => B, B => C]
  text: |
    features
        R {constraints [A => B, B => C]}
            optional
                A
                B
                C
- name: attribute-values
  tests: attributes of every kind change no count
  means: R(A? B?)
  text: |
    features
        R
            optional
                A {abstract, Price -3, Mass 1.5, Note 'x y', Tags [1, 2],
        Box {Depth 3, Open true}}
                B {abstract false}
- name: dot-in-string
  tests: a dot in a string
  means: R(A?)
  text: |
    features
        R
            optional
                A {Version '1.2'}
- name: sum
  tests: a bound on a sum of attributes
  means: R(A? B? C?)
  rules: ["C => !A & !B"]
  text: |
    features
        R
            optional
                A {Price 2}
                B {Price 3}
                C {Price 4}
    constraints
        sum(Price) <= 5
- name: attribute-comparison
  tests: a comparison of constant attributes
  means: R(A B C?)
  rules: ["!C"]
  text: |
    features
        R
            mandatory
                A {Price 2}
                B {Price 3}
            optional
                C
    constraints
        C => A.Price > B.Price
- name: formula-over-lines
  tests: line breaks inside parentheses
  means: R(A? B? C?)
  rules: ["A | B"]
  text: |
    features
        R
            optional
                A
                B
                C
    constraints
        (A |
                B)
- name: line-comments
  tests: line comments and blank lines in the tree and among constraints
  means: R(A? B?)
  rules: [A => B]
  text: |
    features
        R
            optional
                A // first
    
                // C
                B
    constraints
        // A
        A => B
- name: two-block-comments
  tests: what stands between two block comments
  means: R(A? B? C?)
  text: |
    features
        R
            optional
                A /* first */
                B
                C /* last */
- name: comment-before-namespace
  tests: a comment before namespace
  means: R(A?)
  text: |
    // A licence header.
    namespace Shop
    features
        R
            optional
                A
- name: wider-language-level
  tests: include may allow more than the model uses
  means: R(A? B?)
  text: |
    include
        Boolean.*
    features
        R
            optional
                A
                B
- name: tabs-and-crlf
  tests: tabs, CR LF and no final line break
  means: R(A? B?)
  rules: ["A | B"]
  bytes: [crlf, unterminated]
  text: |
    features
    	R
    		optional
    			A
    			B
    constraints
    	A | B
- name: import
  tests: an imported model brings its tree and constraints
  means: R(A? P?(B? C?))
  rules: [A => B, B => C]
  text: |
    imports
        uvl_part as p
    features
        R
            optional
                A
                p.Part
    constraints
        A => p.B
  beside:
    uvl_part.uvl: |
      features
          Part
              optional
                  B
                  C
      constraints
          B => C
