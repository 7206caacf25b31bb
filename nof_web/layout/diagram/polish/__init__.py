"""Changes to a valid picture that keep it valid."""
