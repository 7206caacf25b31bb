"""Lower bounds for one embedding."""
