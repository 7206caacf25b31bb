"""First phase: choosing among equally good solutions, and splitting one into parts."""
