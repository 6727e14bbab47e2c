"""A file of each kind that `corrected` writes back, each with three misspellings."""

import base64
import csv
import gzip
import io
import json

import pyarrow
import pyarrow.parquet
from support import run

FIRST, SECOND = "Il aporte une fenetre.", "Été. Je sais qu il vient."
_MAIL = "From: a@example.org\nContent-Type: text/plain; charset=utf-8\n"


def _parquet():
    file = io.BytesIO()
    texts = [None, f"Oui.\n{FIRST}", "", SECOND]
    table = pyarrow.table({"id": ["a", "b", "c", "b"], "text": texts})
    pyarrow.parquet.write_table(table, file, row_group_size=3)
    return file.getvalue()


def _mail(transfer, body):
    return f"{_MAIL}Content-Transfer-Encoding: {transfer}\n\n{body}".encode()


DOCUMENTS = {
    "plain.txt": f"\ufeff{FIRST}\r\n\r\nÉté. Je sais\r\nqu  il vient.".encode(),
    "utf16.txt": f"{FIRST}\r\r{SECOND}".encode("utf-16"),
    "packed.txt.gz": gzip.compress(f"{FIRST}\n{SECOND}\n".encode()),
    "colours.txt": f"Il \x1b[1map\x1b[0morte une fenetre. {SECOND}".encode(),
    "pages.txt": b"Il aporte une fenetre et un exem-\n\n12\n\nple, en vrai.\n",
    "page.html": (
        '<meta charset="iso-8859-1"><p title="aporte">Il <b>ap</b>orte une fenetre.\n'
        f"<p>&Eacute;t&eacute;. {SECOND}"
    ).encode("latin-1"),
    "notes.md": f"# Il **aporte** une fenetre\n\n`aporte`\n\n- {SECOND}\n".encode(),
    "film.srt": f"1\n00:00:01,000 --> 00:00:02,000\n<i>{FIRST}</i>\n{SECOND}\n".encode(),
    "base64.eml": _mail("base64", base64.encodebytes(f"{SECOND} {FIRST}".encode()).decode()),
    "quoted.eml": _mail("quoted-printable", f"Il apo=\nrte une fenetre. =C3=89t=C3=A9{SECOND[3:]}"),
    "bare.eml": f"From: a@example.org\n\n{FIRST} {SECOND[5:]}\n".encode(),
    "rows.csv": f'note;text\naporte;"""Oui""\n{FIRST}"\n2;{SECOND}\n'.encode(),
    "rows.jsonl": "\n".join(json.dumps({"text": f"é\n{t}"}) for t in (FIRST, SECOND)).encode(),
    "rows.json": json.dumps([{"text": FIRST}, {"text": SECOND}]).encode(),
    "book.xml": f"<a>aporte<p>Il <i>ap</i>orte une fenetre.</p>\n<p>{SECOND}</p></a>".encode(),
    "rows.parquet": _parquet(),
}
READING_FLAGS = "--field", "text", "--select", "p"


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def save_rows(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, rows[0], **dialect)
        writer.writeheader()
        writer.writerows(rows)


def listed(folder, *flags):
    """The rows of `edits.csv`, which is written in the folder."""
    run("convert", *flags, "-f", "edits", "-o", "edits.csv", cwd=folder)
    return read_rows(folder / "edits.csv")


def reviewed(rows, **cells):
    """The rows, where each keyword names a `before` and gives its new cells."""
    return [row | cells.get(row["before"], {}) for row in rows]
