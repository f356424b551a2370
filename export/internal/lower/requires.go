package lower

import "github.com/afmsynth/afmsynth/synth/afm"

// requireClause states a clause with only requires, excludes and groups.
func (l *lowering) requireClause(clause []literal) {
	for len(clause) < 2 {
		clause = append([]literal{never}, clause...)
	}
	if len(clause) > 2 {
		l.addCopies(l.addGate("", "One of", true), clause)
		return
	}
	first, second := clause[0], clause[1]
	if first > 0 && second < 0 {
		first, second = second, first
	}
	condition := l.positiveFeature(-first)
	var consequence afm.Expr = second.feature()
	if second < 0 {
		consequence = afm.Not{X: consequence}
	}
	l.emit(afm.Implies{If: condition, Then: consequence})
}

// addCopies gives parent an or group with a copy of each literal, which makes it their disjunction.
func (l *lowering) addCopies(parent afm.FeatureID, clause []literal) {
	copies := make([]afm.FeatureID, len(clause))
	for i, x := range clause {
		copies[i] = l.addCopy(l.positiveFeature(x), parent)
	}
	l.addGroup(parent, copies, len(copies))
}

func (l *lowering) addCopy(original, parent afm.FeatureID) afm.FeatureID {
	twin := l.addHelper("is "+l.out.Features[original].Name, parent, false)
	l.emit(afm.Implies{If: twin, Then: original})
	l.emit(afm.Implies{If: original, Then: twin})
	return twin
}

// positiveFeature gives a feature that is present exactly when x holds. For a negation that is
// the second member of an xor group whose first is a copy.
func (l *lowering) positiveFeature(x literal) afm.FeatureID {
	if x > 0 {
		return x.feature()
	}
	if l.gates.negations[x] == 0 {
		name := l.out.Features[x.feature()].Name
		pair := l.addGate("whether "+name, "", true)
		members := []afm.FeatureID{l.addCopy(x.feature(), pair), l.addHelper("not "+name, pair, false)}
		l.addGroup(pair, members, 1)
		l.gates.negations[x] = featureLiteral(members[1])
	}
	return l.gates.negations[x].feature()
}
