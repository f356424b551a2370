package synth

import "context"

// Decider makes the choices that neither the table nor the knowledge settles. It is asked only where
// there is more than one legal answer, and about the choices that change the most first.
type Decider interface {
	// Decide answers a question. An error ends the synthesis and is returned from it.
	Decide(ctx context.Context, question Question) (Answer, error)
}

// Topic says what a question is about.
type Topic string

// The topics, in the order in which they come up, since each shapes the next.
const (
	CurationTopic Topic = "curation" // whether twin columns, spellings or rare values are merged, or a column is split or binned
	ReadingTopic  Topic = "reading"  // how a column is read
	ParentTopic   Topic = "parent"   // a feature's parent
	PlaceTopic    Topic = "place"    // the feature that an attribute sits on
	GroupTopic    Topic = "group"    // which of several overlapping groups is kept
	BoundsTopic   Topic = "bounds"   // the values that rules may compare an attribute with
)

// Question is one open choice.
type Question struct {
	Topic Topic `json:"topic"`
	// Subject names the column, the feature, the attribute, or a group's parent.
	Subject string `json:"subject"`
	// Text asks the question of a person.
	Text string `json:"text"`
	// Choices are two or more legal answers. The first is the default, and the rest are ranked.
	Choices []Choice `json:"choices"`
	// Answered counts the answers that stand, any of which can be undone. Left estimates how many
	// questions follow this one.
	Answered int `json:"answered"`
	Left     int `json:"left"`
}

// Choice is a legal way to decide something, and what speaks for it.
type Choice struct {
	// Label is a feature's name, a reading, a group or a list of values.
	Label    string `json:"label"`
	Evidence string `json:"evidence"`
}

// Answer is a Decider's reply. The zero Answer takes the default.
type Answer struct {
	Action Action
	// Choice is an index into Question.Choices. Only Choose uses it.
	Choice int
}

// Action says what an answer does.
type Action uint8

// The actions.
const (
	Choose     Action = iota
	Undo              // takes back the last answer that stands, whose question is then asked again
	AcceptRest        // takes the default here and in all further questions
)
