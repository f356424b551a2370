package synth

import "github.com/afmsynth/afmsynth/synth/afm"

// Explanation says why a feature, an attribute or a rule is as it is, what else was legal, and which
// products rule out the rest. It is ready for encoding/json. Exactly one of its three parts is set.
type Explanation struct {
	// Subject is the name, or the rule as it is printed.
	Subject string `json:"subject"`
	// Why holds a few sentences for a person.
	Why       []string              `json:"why"`
	Feature   *FeatureExplanation   `json:"feature,omitempty"`
	Attribute *AttributeExplanation `json:"attribute,omitempty"`
	Rule      *RuleExplanation      `json:"rule,omitempty"`
}

// FeatureExplanation is about a feature's place in the tree.
type FeatureExplanation struct {
	// Column is the table column that the feature comes from, if there is one.
	Column   string   `json:"column,omitempty"`
	Products Products `json:"products"`
	// Parent and DecidedBy are empty for the root.
	Parent    string `json:"parent,omitempty"`
	DecidedBy Origin `json:"decided_by,omitempty"`
	Mandatory bool   `json:"mandatory"`
	// Evidence is for the edge to the parent.
	Evidence *Evidence `json:"evidence,omitempty"`
	// Lacking have the parent but not the feature, and so rule out a mandatory edge.
	Lacking Products `json:"lacking"`
	// Legal lists the legal parents: the chosen one, and then the others, the likeliest first.
	Legal []Choice `json:"legal"`
	// RuledOut lists the features that no tree allows as the parent, the nearest misses first.
	RuledOut []Exclusion       `json:"ruled_out"`
	Group    *GroupExplanation `json:"group,omitempty"`
	// Rules are the model's rules that name the feature.
	Rules []string `json:"rules"`
}

// GroupExplanation is about the group that a feature belongs to.
type GroupExplanation struct {
	Kind      afm.GroupKind `json:"kind"`
	Members   []string      `json:"members"`
	DecidedBy Origin        `json:"decided_by"`
	// WithNone have the parent but no member, and WithSeveral more than one. Either rules out xor.
	WithNone    Products `json:"with_none"`
	WithSeveral Products `json:"with_several"`
	// MayBeChance is as Result.MayBeChance says.
	MayBeChance bool      `json:"may_be_chance"`
	Evidence    *Evidence `json:"evidence,omitempty"`
	// Rivals are some legal groups that overlap this one.
	Rivals []Choice `json:"rivals"`
}

// AttributeExplanation is about the feature that an attribute sits on.
type AttributeExplanation struct {
	Column string `json:"column,omitempty"`
	// Products are those in which the attribute is not null.
	Products  Products `json:"products"`
	Place     string   `json:"place"`
	DecidedBy Origin   `json:"decided_by"`
	// Legal and RuledOut are as for a feature's parent.
	Legal    []Choice    `json:"legal"`
	RuledOut []Exclusion `json:"ruled_out"`
	// Bounds are the values that rules may compare it with, as rules spell them.
	Bounds []string `json:"bounds"`
	// Suggested are thresholds that separate products: all that have some feature, or all that lack it,
	// lie on one side, and are too many for chance.
	Suggested []string `json:"suggested_bounds"`
	Rules     []string `json:"rules"`
}

// RuleExplanation is about whether a rule is in the model.
type RuleExplanation struct {
	Status RuleStatus `json:"status"`
	// Applies are the products that meet the rule's condition, and Breaking those that break the rule.
	Applies  Products `json:"applies"`
	Breaking Products `json:"breaking"`
	// Evidence is set for a written rule.
	Evidence *Evidence `json:"evidence,omitempty"`
	// Through lists the edges, groups, places and rules that an implied rule follows from. It is empty
	// if the domains suffice, or if the rule follows only case by case.
	Through []string `json:"through"`
	// AgainstConverse meet the consequence but not the condition.
	AgainstConverse Products `json:"against_converse"`
}

// Evidence is an afm.Evidence, rounded for a report.
type Evidence struct {
	Basis    afm.Basis `json:"basis"`
	Expected float64   `json:"expected,omitempty"`
	Bits     float64   `json:"bits,omitempty"`
}

// RuleStatus says whether a rule is in the model, or why not.
type RuleStatus string

// The statuses. A rule is true of every product unless it is RuleFalse.
const (
	RuleWritten      RuleStatus = "written"
	RuleImplied      RuleStatus = "implied"       // the diagram already says it
	RuleOutOfBounds  RuleStatus = "out-of-bounds" // it compares with a value that is not an interesting one
	RuleBelowSupport RuleStatus = "below-support" // Options.MinSupport left it, or what it follows from, to Φ
	RuleNoEvidence   RuleStatus = "no-evidence"   // a lean diagram leaves it out, as it may well be luck
	RuleLeftOut      RuleStatus = "left-out"      // the knowledge strikes it out, or Options.MaxRules may have left it to Φ
	RuleNotReadable  RuleStatus = "not-a-rule"    // it is a formula of another shape
	RuleFalse        RuleStatus = "false"
)

// Origin says who made a decision.
type Origin string

// The origins.
const (
	ByKnowledge Origin = "knowledge" // a knowledge file or a Decider
	ByTable     Origin = "table"     // a column holds its values, and a header its columns
	ByEvidence  Origin = "evidence"
	ByGathering Origin = "gathering"
)

// Products counts some of the table's products, and names the first few.
type Products struct {
	Count    int      `json:"count"`
	Examples []string `json:"examples"`
}

// Exclusion is a feature that cannot be the parent or the place, and the products that lack it.
type Exclusion struct {
	Feature string   `json:"feature"`
	By      Products `json:"by"`
}
