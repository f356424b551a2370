package api

import (
	"context"
	"math/big"
)

// CountOptions steer [Count].
type CountOptions struct {
	Model ModelOptions
}

// CountReport is what [Count] found.
type CountReport struct {
	Configurations *big.Int `json:"configurations"`
	Notices
}

// Count gives the exact number of a model's configurations, attribute values included.
func Count(ctx context.Context, source *Source, options CountOptions) (*CountReport, error) {
	in, err := loadModel(ctx, source, options.Model)
	if err != nil {
		return nil, err
	}
	startStage(ctx, "counting")
	total, err := in.Count(ctx)
	if err != nil {
		return nil, err
	}
	return &CountReport{total, newNotices(modelDiagnostics(in))}, nil
}
