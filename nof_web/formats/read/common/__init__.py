"""What all readers share: the builder, and the spelling of values, colours and looks."""
