"""The FSTs that price unknown words. Compiling them needs word lists; calling them does not."""

LETTERS = "cascade/letters"
LOANS = "cascade/loans"
