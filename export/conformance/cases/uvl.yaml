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
- name: clone-leaf
  tests: each number of copies is a configuration
  means: "R(A?(n{1..3}))"
  text: |
    features
        R
            optional
                A cardinality [1..3]
- name: clone-subtree
  tests: copies have an order, and each makes its own choices
  means: R(A?(A1(B1? C1?) A2?(B2? C2?)))
  text: |
    features
        R
            optional
                A cardinality [1..2]
                    optional
                        B
                        C
- name: clone-exactly
  tests: "[n] on a feature means n copies"
  means: R(A?(B1? C1? B2? C2?))
  text: |
    features
        R
            optional
                A cardinality [2]
                    optional
                        B
                        C
- name: clone-from-zero
  tests: a mandatory clone may have no copy
  means: R(A1?(B1? A2?(B2?)))
  text: |
    features
        R
            mandatory
                A cardinality [0..2]
                    optional
                        B
- name: clone-in-group
  tests: a clone is one member of its group
  means: "R(1..1(A(n{1..3}) D))"
  text: |
    features
        R
            alternative
                A cardinality [1..3]
                D
- name: clone-nested
  tests: each copy has copies of its own
  means: "R(A?(n{1..3} m{1..3}))"
  text: |
    features
        R
            optional
                A cardinality [2..2]
                    mandatory
                        B cardinality [1..3]
- name: clone-implication
  tests: a constraint holds inside each copy
  means: R(A?(A1(B1? C1?) A2?(B2? C2?)))
  rules: ["B1 => C1", "B2 => C2"]
  text: |
    features
        R
            optional
                A cardinality [1..2]
                    optional
                        B
                        C
    constraints
        B => C
- name: clone-exclusion
  tests: an absent copy breaks no constraint
  means: R(A?(A1(B1? C1?) A2?(B2? C2?)))
  rules: ["B1 => !C1", "B2 => !C2"]
  text: |
    features
        R
            optional
                A cardinality [1..2]
                    optional
                        B
                        C
    constraints
        B => !C
- name: clone-from-outside
  tests: a constraint from outside holds for each present copy
  means: R(A?(A1(B1? C1?) A2?(B2? C2?)) D?)
  rules: ["D & A1 => B1", "D & A2 => B2"]
  text: |
    features
        R
            optional
                A cardinality [1..2]
                    optional
                        B
                        C
                D
    constraints
        D => B
- name: clone-sum
  tests: a sum counts each copy
  means: "R(A?(n{1..3}/0) B?)"
  rules: ["n < 3", "B => n < 2"]
  text: |
    features
        R
            optional
                A cardinality [1..3] {Price 2}
                B {Price 3}
    constraints
        sum(Price) < 6
- name: integer-feature
  tests: an Integer feature that constraints bound
  means: "R(N?(n{2..5}/0) A?)"
  rules: ["A => n > 3"]
  text: |
    features
        R
            optional
                Integer N
                A
    constraints
        N => N > 1 & N < 6
        A => N > 3
- name: real-feature
  tests: a Real feature that constraints list
  means: "R(X?(x{0.5 1.25}))"
  text: |
    features
        R
            optional
                Real X
    constraints
        X => X == 0.5 | X == 1.25
- name: string-feature
  tests: a String feature that constraints list
  means: 'R(S?(s{"ab" "cd"}) A?)'
  rules: ["A => s = \"cd\""]
  text: |
    features
        R
            optional
                String S
                A
    constraints
        S => S == 'ab' | S == 'cd'
        A => S == 'cd'
- name: string-any-other
  tests: the texts that no constraint names count as one
  means: 'R(S?(s{"ab" "other"}) A?)'
  rules: ["s = \"ab\" => A"]
  text: |
    features
        R
            optional
                String S
                A
    constraints
        S == 'ab' => A
- name: length
  tests: len of a String feature
  means: 'R(S?(s{"ab" "abc"}))'
  text: |
    features
        R
            optional
                String S
    constraints
        S => S == 'a' | S == 'ab' | S == 'abc'
        S => len(S) > 1
- name: floor-and-ceil
  tests: floor and ceil of a Real feature
  means: "R(X?(x{-1.5 -1.25}))"
  text: |
    features
        R
            optional
                Real X
    constraints
        X => X == -1.5 | X == -1.25 | X == -1.0 | X == -2.0
        X => floor(X) == -2 & ceil(X) == -1
- name: average
  tests: avg is over the present features
  means: R(A? B? C?)
  rules: ["A | B", "!C"]
  text: |
    features
        R
            optional
                A {Price 1}
                B {Price 2}
                C {Price 6}
    constraints
        avg(Price) < 3
- name: nested-constraint
  tests: a constraint inside a nested attribute
  means: R(A? B?)
  rules: ["A => B"]
  text: |
    features
        R
            optional
                A {meta {constraint A => B}}
                B
- name: repeated-attribute
  tests: "an attribute's last value wins"
  means: R(A B?)
  text: |
    features
        R
            optional
                A {p 1, p 2}
                B
    constraints
        A.p == 2
- name: import-from-top
  tests: "a nested import named from the top model's folder"
  means: R(Door?(Lock?(1..1(Key Code))))
  text: |
    imports
        top.door as d
    features
        R
            optional
                d.Door
  beside:
    top/door.uvl: |
      imports
          top.lock as l
      features
          Door
              optional
                  l.Lock
    top/lock.uvl: |
      features
          Lock
              alternative
                  Key
                  Code
- name: import-from-beside
  tests: "a nested import named from the importing file's folder"
  means: R(Door?(Lock?(1..1(Key Code))))
  text: |
    imports
        beside.door as d
    features
        R
            optional
                d.Door
  beside:
    beside/door.uvl: |
      imports
          lock as l
      features
          Door
              optional
                  l.Lock
    beside/lock.uvl: |
      features
          Lock
              alternative
                  Key
                  Code
