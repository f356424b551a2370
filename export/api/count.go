package api

import (
	"context"
	"math/big"
)

// CountOptions steer [Count].
type CountOptions struct {
	Question
}

// CountReport is what [Count] found.
type CountReport struct {
	Configurations *big.Int `json:"configurations"`
	Notices
}

// Count gives the exact number of a model's configurations, attribute values included, or of a
// table's distinct products.
func Count(ctx context.Context, source *Source, options CountOptions) (*CountReport, error) {
	s, err := options.load(ctx, source)
	if err != nil {
		return nil, err
	}
	startStage(ctx, "counting")
	total, err := s.count(ctx)
	if err != nil {
		return nil, err
	}
	if total.Sign() == 0 {
		s.warnOfNone(ctx, "")
	}
	return &CountReport{total, s.notices()}, nil
}
