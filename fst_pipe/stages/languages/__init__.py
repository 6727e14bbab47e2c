"""Text that mixes languages: each sentence's language is detected, then it is converted.

The method is Emmanuel Giguet's ("The Stakes of Multilinguality", 1996), with weights added:

1. `evidence` cuts the text with the border rules of all the languages at once. That exposes the
   grammatical words in `l'eau`, `doesn't` and `dell'arte` before the language is known.
2. It then scores each possible sentence against each language's `profile`. A common word counts by
   its frequency, and a word that no profile lists by its letter sequences. Capitalised words count
   for less, and figures, URLs, e-mail addresses and mentions for nothing.
3. `neighbours` finds the cheapest sequence of languages, with a penalty for each change.
4. Where a paragraph seems to change language, `runs` finds its sentences with each language's own
   grammars, and scores those again.
5. `mixture` converts each run with its language's bundle. A paragraph in one language gives exactly
   the lattices that naming that language would give.

Neighbours count across paragraphs, but not across files or documents. If no two consecutive
paragraphs have a clear language, the text is still cut about every 50,000 characters, and
neighbours do not count across that cut.
"""
