from support import run


def test_each_sentence_is_pruned_by_its_own_stop_words():
    text = "Le thé est chaud. The tea is on the table."
    done = run("corpus", "tokens", "--lang", "auto", "--level", "pruned", stdin=text)
    assert done.stdout.split() == ["thé", "chaud", "tea", "table"]
