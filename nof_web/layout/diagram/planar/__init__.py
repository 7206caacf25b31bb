"""Drawing a planar diagram without a crossing, where no order of its rows does that: some edges turn round."""
