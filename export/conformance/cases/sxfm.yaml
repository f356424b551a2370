- name: star
  tests: "* as an upper bound"
  means: R(1..3(A B C))
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:g (g) [1,*]
    		: A (a)
    		: B (b)
    		: C (c)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: bounds-2-3
  tests: a group of two or three
  means: R(2..3(A B C D))
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:g (g) [2,3]
    		: A (a)
    		: B (b)
    		: C (c)
    		: D (d)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: bounds-0-1
  tests: a group of at most one
  means: R(0..1(A B C))
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:g (g) [0,1]
    		: A (a)
    		: B (b)
    		: C (c)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: bounds-under-optional
  tests: bounds bind only while the parent is present
  means: R(P?(2..2(A B C)))
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o P (p)
    		:g (g) [2,2]
    			: A (a)
    			: B (b)
    			: C (c)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: group-without-id
  tests: a group needs no id
  means: R(1..1(A B C))
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:g [1,1]
    		: A (a)
    		: B (b)
    		: C (c)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: group-beside-children
  tests: a group between other children
  means: R(M 1..1(A B) O?)
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:m M (m)
    	:g (g) [1,1]
    		: A (a)
    		: B (b)
    	:o O (o)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: repeated-names
  tests: ids tell apart features of one name
  means: R(A?(C?) B?(D?))
  rules: ["C => !D"]
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o A (a)
    		:o Other (x1)
    	:o B (b)
    		:o Other (x2)
    </feature_tree>
    <constraints>
    c1:~x1 or ~x2
    </constraints>
    </feature_model>
- name: names-as-ids
  tests: a feature without an id goes by its name
  means: R(A? B?)
  rules: [A => B]
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R
    	:o A
    	:o B
    </feature_tree>
    <constraints>
    c1: ~A or B
    </constraints>
    </feature_model>
- name: id-is-another-name
  tests: a clause names ids, not names
  means: R(A?(C?) B?)
  rules: ["!B"]
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o a (b)
    		:o C (c)
    	:o b (a)
    </feature_tree>
    <constraints>
    c1:~a
    </constraints>
    </feature_model>
- name: ids-containing-or
  tests: the letters of an operator inside an id
  means: R(A? B? C?)
  rules: ["A | !B | C"]
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o A (color)
    	:o B (order)
    	:o C (door)
    </feature_tree>
    <constraints>
    c1:color or ~order or door
    </constraints>
    </feature_model>
- name: meta-and-crlf
  tests: a meta section, and lines that end in CR LF
  means: R(A? B?)
  rules: ["A | B"]
  bytes: [crlf]
  text: |
    <feature_model name="M">
    <meta>
    <data name="description">:o C (c)</data>
    </meta>
    <feature_tree>
    :r R (r)
    	:o A (a)
    	:o B (b)
    </feature_tree>
    <constraints>
    c1:a or b
    </constraints>
    </feature_model>
- name: fama-root
  tests: the root as FaMa writes it
  means: R(A?)
  text: |
    <feature_model name="M">
    <feature_tree>
    r: R (R)
    	:o A (A)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: member-without-group
  tests: a member with no group line is mandatory, as in FeatureIDE
  means: R(A?(B C))
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o A (a)
    		: B (b)
    		: C (c)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
