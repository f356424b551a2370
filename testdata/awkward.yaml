# Another reading of awkward.csv: its choices as attributes, its attributes as choices, and few rules.
root: "root */ include(a); <\"é\">"
columns:
  Name: {as: attribute, type: text, bounds: []}
  Language: {as: attribute, type: text, bounds: all}
  enum: {as: attribute, type: text, bounds: all}
  日本語: {as: attribute, type: text, bounds: []}
  x -- y <&>: {as: choice}
  Serial: {as: choice}
  min: {bounds: [-0.001, 16777216.25]}
