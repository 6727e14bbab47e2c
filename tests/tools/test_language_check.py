"""The warning for text in another language."""

import pytest
from support import ROOT, pipeline, run

from fst_pipe.tools import language_check

ENGLISH = "The weather was fine, and we walked to the river with their children.\n\n"


def judge(converting, text):
    check = language_check.LanguageCheck(converting)
    check.add(text)
    check.judge()


@pytest.mark.parametrize("command", [["convert"], ["convert", "--jobs", 2], ["corpus", "vocab"]])
def test_one_warning_names_the_flag(tmp_path, command):
    for name in "ab":
        (tmp_path / name).write_text(ENGLISH * 40)
    [warning] = run(*command, tmp_path).stderr.splitlines()
    assert "--lang en" in warning


@pytest.mark.parametrize(
    ("lang", "text", "advice"),
    [
        ("fr", ENGLISH, "--lang en"),
        ("es", "Oggi non ho voglia di uscire perché piove e fa freddo.", "--lang it"),
        ("fr,en", "Heute bleibe ich zu Hause, weil es schon wieder regnet.", "--lang de"),
        ("auto", ENGLISH, None),
        ("fr", "slt jvé o ciné 2m1 avc mé pote, tu vi1 ou pa ? jte dis sa tt a leur", None),
    ],
)
def test_only_a_clear_case_is_reported(caplog, lang, text, advice):
    judge(pipeline(lang), text)
    assert advice in caplog.text if advice else not caplog.text


def test_the_right_language_loads_no_profile(monkeypatch):
    judged = []
    monkeypatch.setattr(language_check, "_costs", lambda text: judged.append(text) or {})
    for text in (ROOT / "docs/sample.txt").read_text("utf-8"), "Il aporte une plrrase.", ENGLISH:
        judge(pipeline(), text)
    assert judged == [ENGLISH]
