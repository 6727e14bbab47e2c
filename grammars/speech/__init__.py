"""Says a text's figures and signs, and writes down what was said.

One set of rules, speech.toml, gives both directions. Each is a cascade of two transducers:

    spoken:   text ∘ rules ∘ numbers        `$21` → `<2><1><alone> dollars` → `twenty one dollars`
    written:  text ∘ numbers ∘ rules        the same, from right to left

Between the two, a number is its digits and the form that it takes. So the large grammar of numbers
is compiled once, however many rules use it.
"""
