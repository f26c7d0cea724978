"""One module a paper: its equations and its named parameter sets. Nothing here is derived."""
