- name: dead-child
  tests: a cardinality of 0..0 rules a child out
  means: R(B?)
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="0"/><solitaryFeature name="A"/></binaryRelation>
      <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation>
    </feature></feature-model>
- name: max-above-members
  tests: an upper bound above the number of members is harmless
  means: R(1..3(A B C))
  text: |
    <feature-model><feature name="R">
      <setRelation name="g"><cardinality min="1" max="9"/>
        <groupedFeature name="A"/><groupedFeature name="B"/><groupedFeature name="C"/>
      </setRelation>
    </feature></feature-model>
- name: min-above-members
  tests: a lower bound above the number of members rules the parent out
  means: R(C?)
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rP"><cardinality min="0" max="1"/><solitaryFeature name="P">
        <setRelation name="g"><cardinality min="3" max="4"/>
        <groupedFeature name="A"/><groupedFeature name="B"/>
      </setRelation>
      </solitaryFeature></binaryRelation>
      <binaryRelation name="rC"><cardinality min="0" max="1"/><solitaryFeature name="C"/></binaryRelation>
    </feature></feature-model>
- name: empty-choice
  tests: a group of 0..0 allows no member
  means: R(C?)
  text: |
    <feature-model><feature name="R">
      <setRelation name="g"><cardinality min="0" max="0"/>
        <groupedFeature name="A"/><groupedFeature name="B"/>
      </setRelation>
      <binaryRelation name="rC"><cardinality min="0" max="1"/><solitaryFeature name="C"/></binaryRelation>
    </feature></feature-model>
- name: several-cardinalities
  tests: several cardinalities mean their union
  means: R(A? B? C?)
  rules: ["between(1, 1, A, B, C) | (A & B & C)"]
  text: |
    <feature-model><feature name="R">
      <setRelation name="g"><cardinality min="1" max="1"/><cardinality min="3" max="3"/>
        <groupedFeature name="A"/><groupedFeature name="B"/><groupedFeature name="C"/>
      </setRelation>
    </feature></feature-model>
- name: set-of-one
  tests: a setRelation with one child acts as a binaryRelation
  means: R(A?)
  text: |
    <feature-model><feature name="R">
      <setRelation name="g"><cardinality min="0" max="1"/>
        <groupedFeature name="A"/>
      </setRelation>
    </feature></feature-model>
- name: multiplicity
  tests: each multiplicity of a lone child is a configuration
  means: R(B? a{1..3})
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="1" max="3"/><solitaryFeature name="A"/></binaryRelation>
      <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation>
    </feature></feature-model>
- name: mixed-constraints
  tests: requires after excludes, with repeated constraint names
  means: R(A? B? C?)
  rules: ["A => !B", C => A]
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
      <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation>
      <binaryRelation name="rC"><cardinality min="0" max="1"/><solitaryFeature name="C"/></binaryRelation>
    </feature>
    <excludes name="c" feature="A" excludes="B"/>
    <requires name="c" feature="C" requires="A"/></feature-model>
- name: excludes-root
  tests: a feature that excludes the root is dead
  means: R(B?)
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
      <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation>
    </feature>
    <excludes name="c" feature="A" excludes="R"/>
    <requires name="c" feature="B" requires="B"/></feature-model>
- name: references-ignore-case
  tests: constraints find features ignoring case
  means: R(A? B?)
  rules: [A => B]
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rGps"><cardinality min="0" max="1"/><solitaryFeature name="Gps"/></binaryRelation>
      <binaryRelation name="rMap"><cardinality min="0" max="1"/><solitaryFeature name="Map"/></binaryRelation>
    </feature>
    <requires name="c" feature="GPS" requires="map"/></feature-model>
- name: elements-ignore-case
  tests: element names match ignoring case
  means: R(A? B?)
  text: |
    <feature-model><feature name="R">
      <binaryrelation name="rA"><cardinality min="0" max="1"/><SolitaryFeature name="A"/></binaryrelation>
      <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation>
    </feature></feature-model>
- name: schema-location
  tests: a schema location loads nothing, and max may precede min
  means: R(A? B)
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <feature-model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="absent.xsd"><feature name="R">
      <binaryRelation name="rA"><cardinality max="1" min="0"/><solitaryFeature name="A"/></binaryRelation>
      <binaryRelation name="rB"><cardinality min="1" max="1"/><solitaryFeature name="B"/></binaryRelation>
    </feature></feature-model>
- name: comments-inside
  tests: comments and unknown XML attributes mean nothing
  means: R(A?)
  text: |
    <feature-model author="x"><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
      <!-- <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation> -->
    </feature></feature-model>
- name: escaped-names
  tests: one name spelt with an entity and a character reference
  means: R(A? B?)
  rules: [A => B]
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rR&amp;D"><cardinality min="0" max="1"/><solitaryFeature name="R&amp;D"/></binaryRelation>
      <binaryRelation name="rx = 1.5"><cardinality min="0" max="1"/><solitaryFeature name="x = 1.5"/></binaryRelation>
    </feature>
    <requires name="c" feature="R&#38;D" requires="x = 1.5"/></feature-model>
- name: byte-order-mark
  tests: XML allows a byte-order mark
  means: R(A?)
  bytes: [bom]
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
    </feature></feature-model>
- name: latin-1
  tests: a declared encoding tells two names apart
  means: R(A? B?)
  bytes: [latin-1]
  text: |
    <?xml version="1.0" encoding="ISO-8859-1"?>
    <feature-model><feature name="R">
      <binaryRelation name="ré"><cardinality min="0" max="1"/><solitaryFeature name="é"/></binaryRelation>
      <binaryRelation name="rè"><cardinality min="0" max="1"/><solitaryFeature name="è"/></binaryRelation>
    </feature></feature-model>
- name: comment-before-root
  tests: XML allows a comment before the root element
  means: R(A?)
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <!-- A licence header. -->
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="0" max="1"/><solitaryFeature name="A"/></binaryRelation>
    </feature></feature-model>
- name: clone-subtree
  tests: the subtree of a cloned child is not repeated
  means: R(Twice? B?)
  text: |
    <feature-model><feature name="R">
      <binaryRelation name="rA"><cardinality min="1" max="2"/><solitaryFeature name="A">
        <binaryRelation name="rB"><cardinality min="0" max="1"/><solitaryFeature name="B"/></binaryRelation>
      </solitaryFeature></binaryRelation>
    </feature></feature-model>
