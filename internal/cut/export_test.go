package cut

// WithoutSteps makes b cut every rule item by item.
func (b *Builder) WithoutSteps() *Builder {
	b.steps = 0
	return b
}
