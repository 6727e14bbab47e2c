"""German.

Nouns have capitals, so a capitalised word is corrected inside a sentence too. The correction must
beat reading the word as an unknown name. So a short noun with an unusual error may stay unknown,
and a name that is close to a known word may be changed.

A figure's full stop makes an ordinal only in the contexts of ordinals.toml: after a determiner,
before a small letter, before a noun that is often ranked (`3. Stock`), in a list inside a sentence,
or after a ruler's name. Before any other capital it ends the sentence.
"""
