package api

import (
	"context"
	"io"

	"github.com/afmsynth/afmsynth/export/listing"
)

// ListOptions steer [List].
type ListOptions struct {
	Model ModelOptions
	// Limit is the most configurations to write, if it is not 0.
	Limit int
}

// ListReport is what [List] wrote.
type ListReport struct {
	Configurations int `json:"configurations"`
	// More reports that the limit cut the list short.
	More bool `json:"more"`
	Notices
}

// List writes a model's configurations as CSV. Whatever ends it, what it wrote is whole rows, and
// once it has begun to write, the report comes with any error.
func List(ctx context.Context, w io.Writer, source *Source, options ListOptions) (*ListReport, error) {
	in, model, err := loadOriginal(ctx, source, options.Model)
	if err != nil {
		return nil, err
	}
	startStage(ctx, "listing")
	report := &ListReport{Notices: newNotices(modelDiagnostics(in))}
	report.Configurations, report.More, err = listing.Write(ctx, w, model, options.Limit)
	return report, err
}
