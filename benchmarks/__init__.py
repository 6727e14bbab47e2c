"""What measures fst-pipe, and what counts its shipped models on public data.

Speed:     `make bench` runs `suites` beside `peers`, each as one of the `processes`.
Accuracy:  `make quality` runs `quality`. `chunk_heads` and `cross_validate_tagger` give details.
Models:    `count_compounds`, `count_context`, `count_tagger` and `fit_rankers` write to lexicon/.
"""
