"""Min-cost flow, which both shape and compaction come down to."""
