# make         compiles the bundle, and runs the tests in each grammar
# make test    also scores it on examples.jsonl
# make export  writes its FSTs to grammars.far
FST_PIPE ?= fst-pipe
BASE := @BASE@
WORDS := drugs.txt
# Keep the files that grammars only import in a subfolder, or list the grammars here.
GRAMMARS := $(wildcard *.toml *.py)

.PHONY: all test export clean

# The compiler compares file contents itself, and redoes only what has changed.
all:
	$(FST_PIPE) compile --base $(BASE) --words $(WORDS) --grammar $(GRAMMARS) -o bundle

test: all
	$(FST_PIPE) evaluate --bundle bundle --misses examples.jsonl

export: all
	$(FST_PIPE) export --bundle bundle -o grammars.far

clean:
	rm -rf bundle grammars.far grammars.far.syms grammars.far.txt
