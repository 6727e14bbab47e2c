"""--from text-jsonl."""

import json

import pytest
from support import run

from fst_pipe import FstPipeError
from fst_pipe.reading.documents import Text, json_lines
from fst_pipe.reading.documents.records import Fields


def texts(folder, lines, field="text", id_field=None):
    (folder / "in").write_text(lines)
    found = json_lines.read(folder / "in", "in", None, Fields(field, id_field))
    return [(text.name, *text.blocks) for text in found if isinstance(text, Text)]


@pytest.mark.parametrize("jobs", [1, 2])
def test_lattices_keep_their_documents_id_and_offsets(jobs):
    documents = {"a b": "Il veut du pain.\n\nElle part. Il reste.", 7: " 😀 Oui"}
    lines = "".join(json.dumps({"id": key, "body": text}) + "\n" for key, text in documents.items())
    flags = "--from", "text-jsonl", "--field", "body", "--format", "jsonl", "--jobs", jobs
    lattices = list(map(json.loads, run("convert", *flags, stdin=lines).stdout.splitlines()))
    assert [lattice["id"] for lattice in lattices] == ["a b-1", "a b-2", "a b-3", "7-1"]
    for lattice, key in zip(lattices, ["a b"] * 3 + [7], strict=True):
        assert documents[key][lattice["start"] : lattice["end"]] == lattice["text"]


def test_ids_of_every_kind(tmp_path):
    lines = '{"text":"a"}\n\n{"id":0,"text":"b"}\n{"id":1.10,"text":"c"}\n{"id":9,"text":null}\n'
    assert texts(tmp_path, lines) == [("in-1", "a"), ("0", "b"), ("1.10", "c")]


def test_nested_fields_and_half_an_emoji(tmp_path):
    line = '{"meta": {"url": "u"}, "a.b": "x\\ud83d"}'
    assert texts(tmp_path, line, "a.b", "meta.url") == [("u", "x\ufffd")]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"body": "a"}', r"no field is named 'text' \(found: 'body'\).*--field"),
        ('{"text": ["a"]}', "must hold a string"),
        ('{"text": "a", "id": {}}', "--id-field"),
        ('{"text": "a', "not JSON"),
        ("[" * 100_000, "not JSON"),
        ('["a"]', "not a JSON object"),
    ],
    ids=range(6),
)
def test_a_bad_line_is_named(line, message, tmp_path):
    with pytest.raises(FstPipeError, match=f"in:2: .*{message}"):
        texts(tmp_path, '{"text": "a"}\n' + line)


def test_a_flag_of_another_reader_is_a_mistake():
    assert "only for --from text-jsonl" in run("convert", "--field", "a", status=2).stderr
