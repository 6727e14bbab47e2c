"""Fitting the token and sentence classifiers, which a bundle may hold in place of the rules."""
