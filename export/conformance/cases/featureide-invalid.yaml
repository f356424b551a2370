# Files that a parser must refuse.
- name: cut-short
  tests: the XML is whole
  text: |
    <featureModel>
      <struct><and name="R"><feature name="A"/>
- name: crossed-tags
  tests: the XML is well formed
  text: |
    <featureModel>
      <struct><and name="R"><feature name="A"/></or></struct>
    </featureModel>
- name: no-feature
  tests: a model has a root
  text: |
    <featureModel>
      <struct></struct>
    </featureModel>
- name: two-roots
  tests: a model has one root
  text: |
    <featureModel>
      <struct><feature name="R"/><feature name="S"/></struct>
    </featureModel>
- name: repeated-name
  tests: names are unique
  text: |
    <featureModel>
      <struct><and name="R"><feature name="A"/><feature name="A"/></and></struct>
    </featureModel>
- name: unknown-feature
  tests: a rule names declared features
  text: |
    <featureModel>
      <struct><and name="R"><feature name="A"/></and></struct>
      <constraints><rule><var>B</var></rule></constraints>
    </featureModel>
- name: missing-operand
  tests: imp has two operands
  text: |
    <featureModel>
      <struct><and name="R"><feature name="A"/></and></struct>
      <constraints><rule><imp><var>A</var></imp></rule></constraints>
    </featureModel>
