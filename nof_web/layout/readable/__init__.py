"""The goal `readable`: the picture that a person would choose."""
