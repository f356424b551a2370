# Files that a parser must refuse.
- name: cut-short
  tests: the XML is whole
  text: |
    <feature-model><feature name="R">
- name: two-roots
  tests: a model has one root
  text: |
    <feature-model><feature name="R"/><feature name="S"/></feature-model>
- name: unknown-element
  tests: "only the schema's elements occur"
  text: |
    <feature-model><feature name="R">
      <relationship name="r"/>
    </feature></feature-model>
- name: no-cardinality
  tests: a relation has a cardinality
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="r"><solitaryFeature name="A"/></binaryRelation>
    </feature></feature-model>
- name: reversed-bounds
  tests: min is at most max
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="2" max="1"/><solitaryFeature name="A"/></binaryRelation>
    </feature></feature-model>
- name: repeated-name
  tests: names are unique
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
      <binaryRelation name="rA"><cardinality min="1" max="1"/><solitaryFeature name="A"/></binaryRelation>
    </feature></feature-model>
- name: unknown-feature
  tests: a constraint names declared features
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
    </feature><requires name="c" feature="A" requires="B"/></feature-model>
