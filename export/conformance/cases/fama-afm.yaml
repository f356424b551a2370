- name: declaration-order
  tests: declarations after the first come in any order
  means: R(A?(B?(C?)))
  text: |
    %Relationships
    R: [A];
    B: [C];
    A: [B];
- name: lone-cardinality
  tests: a cardinality before one child
  means: R(A? B)
  text: |
    %Relationships
    R: [0,1] A [1,1] B;
- name: requires-keywords
  tests: REQUIRES and EXCLUDES
  means: R(A? B? C?)
  rules: [A => B, "B => !C"]
  text: |
    %Relationships
    R: [A] [B] [C];
    %Constraints
    A REQUIRES B;
    B EXCLUDES C;
- name: lower-case-requires
  tests: requires and excludes as the BeTTy generator spells them
  means: R(A? B? C?)
  rules: [A => B, "B => !C"]
  text: |
    %Relationships
    R: [A] [B] [C];
    %Constraints
    A requires B;
    B excludes C;
- name: precedence
  tests: NOT binds tighter than AND, AND than OR, OR than IMPLIES
  means: R(A? B? C? D?)
  rules: ["(A | (!B & C)) => D"]
  text: |
    %Relationships
    R: [A] [B] [C] [D];
    %Constraints
    A OR NOT B AND C IMPLIES D;
- name: names-by-case
  tests: names are case-sensitive
  means: R(A?(C?) B?)
  rules: ["!B"]
  text: |
    %Relationships
    R: [A] [a];
    A: [C];
    %Constraints
    NOT a;
- name: not-comparison
  tests: NOT negates a whole comparison
  means: R(A x{1..4})
  rules: ["!(x = 2)"]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 4],1,0;
    %Constraints
    NOT A.x == 2;
- name: several-ranges
  tests: several ranges mean their union
  means: R(A x{1..4 8..9})
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 3][3 to 4][8 to 9],1,0;
- name: repeated-value
  tests: a repeated list value counts once
  means: R(A x{1 2})
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: [1,2,2],1,0;
- name: default-outside
  tests: the default value has no effect
  means: R(A?(x{1 2}/0))
  text: |
    %Relationships
    R: [A];
    %Attributes
    A.x: [1,2],7,0;
- name: null-in-list
  tests: a null value that the list has too
  means: R(A?(x{0 5}/0))
  text: |
    %Relationships
    R: [A];
    %Attributes
    A.x: [0,5],0,0;
- name: null-in-sum
  tests: the null value is an ordinary number in a sum
  means: R(A?(x{1..2}/9) B(y{1..3}))
  rules: ["[x + y < 11]"]
  text: |
    %Relationships
    R: [A] B;
    %Attributes
    A.x: Integer[1 to 2],1,9;
    B.y: Integer[1 to 3],1,0;
    %Constraints
    A.x + B.y < 11;
- name: invariant
  tests: a block applies only while its feature is present
  means: R(A?(x{1..4}/0))
  rules: [A => x > 2]
  text: |
    %Relationships
    R: [A];
    %Attributes
    A.x: Integer[1 to 4],1,0;
    %Constraints
    A { x > 2; }
- name: qualified-in-invariant
  tests: a block may qualify its own attribute
  means: R(A?(x{1..4}/0))
  rules: [A => x > 2]
  text: |
    %Relationships
    R: [A];
    %Attributes
    A.x: Integer[1 to 4],1,0;
    %Constraints
    A { A.x > 2; }
- name: division
  tests: "/ divides whole numbers"
  means: R(A x{1..9})
  rules: ["[x div 3 = 1]"]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 9],1,0;
    %Constraints
    A.x / 3 == 1;
- name: remainder
  tests: "% gives the remainder"
  means: R(A x{1..9})
  rules: ["[x mod 4 = 1]"]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 9],1,0;
    %Constraints
    A.x % 4 == 1;
- name: power
  tests: "^ raises to a power"
  means: R(A x{1..9})
  rules: ["[x ^ 2 < 20]"]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 9],1,0;
    %Constraints
    A.x ^ 2 < 20;
- name: subtraction-chain
  tests: subtraction groups to the left
  means: R(A x{1..9})
  rules: [x > 5]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 9],1,0;
    %Constraints
    A.x - 3 - 2 > 0;
- name: multiplication
  tests: multiplication
  means: R(A x{1..9})
  rules: [x < 5]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 9],1,0;
    %Constraints
    A.x * 2 < 9;
- name: max-function
  tests: the max function
  means: R(A x{1..3} y{1..3})
  rules: ["x = 3 | y = 3"]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: Integer[1 to 3],1,0;
    A.y: Integer[1 to 3],1,0;
    %Constraints
    max(A.x, A.y) == 3;
- name: string-values
  tests: a comparison on a list of strings
  means: R(A B? x{"a" "b" "c"})
  rules: ['B => x = "a"']
  text: |
    %Relationships
    R: A [B];
    %Attributes
    A.x: ["a","b","c"],"a","none";
    %Constraints
    B IMPLIES A.x == "a";
- name: decimal-values
  tests: a comparison on a list of decimals
  means: R(A x{1.5 2.5 3.5})
  rules: [x > 2]
  text: |
    %Relationships
    R: A;
    %Attributes
    A.x: [1.5,2.5,3.5],1.5,0.0;
    %Constraints
    A.x > 2.0;
- name: crlf-comment
  tests: a comment that ends in CR LF
  means: R(A? B? C?)
  rules: [A => B]
  bytes: [crlf]
  text: |
    %Relationships
    R: [A] [B] [C];
    %Constraints
    # A note.
    A REQUIRES B;
- name: lf-comment
  tests: a comment that ends in LF alone
  means: R(A? B? C?)
  rules: [A => B]
  text: |
    %Relationships
    R: [A] [B] [C];
    %Constraints
    # A note.
    A REQUIRES B;
- name: empty-section
  tests: an empty section, as flamapy writes it
  means: R(A? B? C?)
  rules: [A => B]
  text: |
    %Relationships
    R: [A] [B] [C];
    %Attributes
    %Constraints
    A REQUIRES B;
