- name: mandatory-in-alt
  tests: mandatory on a member of alt means nothing
  means: R(1..1(A B C))
  text: |
    <featureModel><struct><alt name="R">
      <feature mandatory="true" name="A"/><feature mandatory="true" name="B"/><feature name="C"/>
    </alt></struct><constraints/></featureModel>
- name: mandatory-in-or
  tests: mandatory on a member of or means nothing
  means: R(1..3(A B C))
  text: |
    <featureModel><struct><or name="R">
      <feature mandatory="true" name="A"/><feature name="B"/><feature name="C"/>
    </or></struct><constraints/></featureModel>
- name: mandatory-false
  tests: mandatory="false" leaves a feature optional
  means: R(A? B)
  text: |
    <featureModel><struct><and name="R">
      <feature mandatory="false" name="A"/><feature mandatory="true" name="B"/>
    </and></struct><constraints/></featureModel>
- name: lone-member
  tests: the only child of alt or or is mandatory
  means: R(P?(A) Q?(B))
  text: |
    <featureModel><struct><and name="R">
      <alt name="P"><feature name="A"/></alt><or name="Q"><feature name="B"/></or>
    </and></struct><constraints/></featureModel>
- name: childless-group
  tests: alt or or without children is a leaf
  means: R(P? Q?)
  text: |
    <featureModel><struct><and name="R"><alt name="P"/><or name="Q"></or></and></struct><constraints/></featureModel>
- name: leaf-with-children
  tests: children of a feature element stand as under and
  means: R(P?(A? B))
  text: |
    <featureModel><struct><and name="R">
      <feature name="P"><feature name="A"/><feature mandatory="true" name="B"/></feature>
    </and></struct><constraints/></featureModel>
- name: abstract-and-hidden
  tests: abstract and hidden features count like others
  means: R(A? B? C?)
  text: |
    <featureModel><struct><and abstract="true" name="R">
      <feature abstract="true" name="A"/><feature hidden="true" name="B"/><feature name="C"/>
    </and></struct><constraints/></featureModel>
- name: no-constraints-section
  tests: only struct is required
  means: R(A? B?)
  text: |
    <featureModel><struct><and name="R"><feature name="A"/><feature name="B"/></and></struct></featureModel>
- name: old-sections
  tests: featureOrder names features and declares none; old layout sections mean nothing
  means: R(A? B?)
  text: |
    <?xml version="1.0" encoding="UTF-8" standalone="no"?>
    <featureModel chosenLayoutAlgorithm="1">
      <struct><and name="R"><feature coordinates="10, 20" name="A"/><feature name="B"/></and></struct>
      <constraints/>
      <calculations Auto="true" Constraints="true" Features="true" Redundant="true" Tautology="true"/>
      <comments><c>A note.</c></comments>
      <featureOrder userDefined="true"><feature name="B"/><feature name="A"/><feature name="R"/></featureOrder>
    </featureModel>
- name: constraints-first
  tests: the order of the sections is free
  means: R(A? B?)
  rules: [A => B]
  text: |
    <featureModel>
      <constraints><rule><imp><var>A</var><var>B</var></imp></rule></constraints>
      <struct><and name="R"><feature name="A"/><feature name="B"/></and></struct>
    </featureModel>
- name: descriptions-among-children
  tests: description and graphics inside a group are no members
  means: R(1..1(A B))
  rules: ["!A"]
  text: |
    <featureModel><struct><alt name="R">
      <description>Pick one.</description><feature name="A"/><graphics key="collapsed" value="false"/><feature name="B"/>
    </alt></struct>
    <constraints><rule><description>Sold out.</description><not><var>A</var></not></rule></constraints></featureModel>
- name: many-operands
  tests: conj and disj take more than two operands
  means: R(A? B? C? D?)
  rules: ["A | B | (B & C & D) | !D"]
  text: |
    <featureModel><struct><and name="R"><feature name="A"/><feature name="B"/><feature name="C"/><feature name="D"/></and></struct>
    <constraints><rule>
      <disj><var>A</var><var>B</var><conj><var>B</var><var>C</var><var>D</var></conj><not><var>D</var></not></disj>
    </rule></constraints></featureModel>
- name: one-operand
  tests: conj and disj take one operand
  means: R(A? B? C?)
  rules: [A, B]
  text: |
    <featureModel><struct><and name="R"><feature name="A"/><feature name="B"/><feature name="C"/></and></struct>
    <constraints><rule><disj><var>A</var></disj></rule><rule><conj><var>B</var></conj></rule></constraints></featureModel>
- name: atmost1
  tests: the atmost1 formula
  means: R(0..1(A B C))
  text: |
    <featureModel><struct><and name="R"><feature name="A"/><feature name="B"/><feature name="C"/></and></struct>
    <constraints><rule><atmost1><var>A</var><var>B</var><var>C</var></atmost1></rule></constraints></featureModel>
- name: negated-atmost1
  tests: atmost1 under a negation
  means: R(2..4(A B C D))
  text: |
    <featureModel><struct><and name="R"><feature name="A"/><feature name="B"/><feature name="C"/><feature name="D"/></and></struct>
    <constraints><rule><not><atmost1><var>A</var><var>B</var><var>C</var><var>D</var></atmost1></not></rule></constraints></featureModel>
- name: untrimmed-names
  tests: a space at the end is part of a name
  means: R(A?(C?) B?)
  rules: ["!B"]
  text: |
    <featureModel><struct><and name="R"><and name="A"><feature name="C"/></and><feature name="A "/></and></struct>
    <constraints><rule><not><var>A </var></not></rule></constraints></featureModel>
- name: names-like-formulas
  tests: True, not and -A are ordinary names
  means: R(A? B? C? D?)
  rules: [A => B, "C | D"]
  text: |
    <featureModel><struct><and name="R"><feature name="True"/><feature name="not"/><feature name="-A"/><feature name="A"/></and></struct>
    <constraints><rule><imp><var>True</var><var>not</var></imp></rule><rule><disj><var>-A</var><var>A</var></disj></rule></constraints></featureModel>
- name: escapes-and-cdata
  tests: one name spelt with an entity, a character reference and CDATA
  means: R(A? B? C?)
  rules: [A => B, C => A]
  text: |
    <featureModel><struct><and name='R'><feature name='R&amp;D'/><feature name="B"/><feature name="C"/></and></struct>
    <constraints><!-- <rule><var>C</var></rule> -->
      <rule><imp><var>R&#38;D</var><var>B</var></imp></rule><rule><imp><var>C</var><var><![CDATA[R&D]]></var></imp></rule>
    </constraints></featureModel>
- name: constant-attributes
  tests: attributes, configurable or recursive, change no count
  means: R(1..1(A B))
  text: |
    <extendedFeatureModel><struct><alt name="R">
      <attribute name="Price" recursive="true" type="long" unit="EUR"/>
      <feature name="A"><attribute name="Price" value="10"/></feature>
      <feature name="B"><attribute configurable="true" name="Light" type="boolean" value="true"/></feature>
    </alt></struct><constraints/></extendedFeatureModel>
- name: byte-order-mark
  tests: XML allows a byte-order mark
  means: R(A?)
  bytes: [bom]
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <featureModel><struct><and name="R"><feature name="A"/></and></struct><constraints/></featureModel>
- name: comment-before-root
  tests: XML allows a comment before the root element
  means: R(A?)
  text: |
    <?xml version="1.0" encoding="UTF-8"?>
    <!-- A licence header. -->
    <featureModel><struct><and name="R"><feature name="A"/></and></struct><constraints/></featureModel>
- name: latin-1
  tests: a declared encoding tells two names apart
  means: R(A? B?)
  bytes: [latin-1]
  text: |
    <?xml version="1.0" encoding="ISO-8859-1"?>
    <featureModel><struct><and name="R"><feature name="é"/><feature name="è"/></and></struct><constraints/></featureModel>
