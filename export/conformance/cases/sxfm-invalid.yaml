# Files that a parser must refuse.
- name: no-tree
  tests: a model has a tree
  text: |
    <feature_model name="M"></feature_model>
- name: two-roots
  tests: a model has one root
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    :r S (s)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: no-mark
  tests: a line starts with its mark
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	A (a)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: no-bounds
  tests: a group has bounds
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:g (g)
    		: A (a)
    		: B (b)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: reversed-bounds
  tests: "a group's lower bound is at most its upper"
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:g (g) [2,1]
    		: A (a)
    		: B (b)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: repeated-id
  tests: ids are unique
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o A (a)
    	:o B (a)
    </feature_tree>
    <constraints>
    </constraints>
    </feature_model>
- name: unknown-id
  tests: a clause names declared ids
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o A (a)
    </feature_tree>
    <constraints>
    C1: ~a or b
    </constraints>
    </feature_model>
- name: missing-operand
  tests: or has two operands
  text: |
    <feature_model name="M">
    <feature_tree>
    :r R (r)
    	:o A (a)
    </feature_tree>
    <constraints>
    C1: a or
    </constraints>
    </feature_model>
