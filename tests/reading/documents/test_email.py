"""--from email. The standard library writes the messages, and reads them back."""

import mailbox
from base64 import b64encode
from email import message_from_bytes, policy
from email.message import EmailMessage

import pytest
from document_support import converted, sentences
from support import run

from fst_pipe import FstPipeError

BODY = "Il aporte une fenetre à côté.\n"


HEAD = "From: a@example.org\nMIME-Version: 1.0\n"
FROM_LINE = b"From a@example.org Mon Jan  5 10:00:00 2026\n"


def corrected(folder, data, *flags):
    (folder / "in.eml").write_bytes(data if isinstance(data, bytes) else data.encode())
    run("convert", "in.eml", "--format", "corrected", "-o", "out.eml", *flags, cwd=folder)
    return (folder / "out.eml").read_bytes()


def parsed(data):
    return message_from_bytes(data, policy=policy.default)


def text_part(body, parameters="charset=utf-8", transfer="8bit"):
    headers = f"Content-Type: text/plain; {parameters}\nContent-Transfer-Encoding: {transfer}"
    return f"{headers}\n\n{body}\n"


def multipart(kind, *parts):
    inside = "".join(f"--{kind}\n{part}" for part in parts)
    return f"Content-Type: multipart/{kind}; boundary={kind}\n\n{inside}--{kind}--\n"


def message(transfer, charset):
    mail = EmailMessage()
    mail["From"], mail["Subject"] = "anne@example.org", "Re: la fenetre fermée"
    mail.set_content(BODY, cte=transfer, charset=charset)
    mail.add_alternative(f"<p>{BODY}</p>", subtype="html", cte=transfer, charset=charset)
    mail.add_attachment("il aporte", filename="notes.txt")
    return mail.as_bytes(policy=policy.SMTP)


@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-1"])
@pytest.mark.parametrize("transfer", ["quoted-printable", "base64", "8bit"])
def test_each_text_is_read_once_and_corrected_in_every_version(tmp_path, transfer, charset):
    data = message(transfer, charset)
    read = sentences(tmp_path, data.decode(charset), "email")
    assert read == ["la _uw fermée", "il apporte une fenêtre à côté ."]

    mail = parsed(corrected(tmp_path, data))
    texts = [part.get_content() for part in mail.walk() if not part.is_multipart()]
    assert mail["Subject"] == "Re: la fenetre fermée"
    assert ["Il apporte une fenêtre à côté." in text for text in texts] == [True, True, False]
    assert texts[2].strip() == "il aporte"


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
def test_a_part_in_utf16_is_read_in_its_own_byte_order(tmp_path, codec):
    body = b64encode(f"\ufeff{BODY}".encode(codec)).decode()
    mail = HEAD + text_part(body, "charset=utf-16", "base64")
    assert sentences(tmp_path, mail, "email") == ["il apporte une fenêtre à côté ."]
    assert parsed(corrected(tmp_path, mail)).get_content() == "Il apporte une fenêtre à côté.\n"


def test_a_sentence_runs_through_marks_of_quotation(tmp_path):
    reply = "oui\n> le 12\n> juin 2024\n>> non\n>\n> ici\n-- \nAnne\n"
    assert sentences(tmp_path, reply, "email") == ["oui", "le _DATE", "non", "ici", "Anne"]


def test_a_message_in_ascii_stays_in_ascii(tmp_path):
    mail = "Content-Type: text/plain; charset=us-ascii\n\nIl aporte une fenetre.\n"
    assert converted(tmp_path, mail, "email", "corrected") == mail.replace("apo", "appo")


def test_each_message_of_a_mailbox_is_read_in_its_own_charset(tmp_path):
    kinds = ("base64", "iso-8859-1"), ("8bit", "utf-8"), ("8bit", "mac-roman"), ("base64", "utf-8")
    messages = (message(*kind).replace(b"\r\n", b"\n") for kind in kinds)
    (tmp_path / "a.mbox").write_bytes(b"\n".join(FROM_LINE + each for each in messages))
    assert run("convert", "a.mbox", "--nbest", 1, cwd=tmp_path).stdout.count("fenêtre à côté") == 4
    run("convert", "a.mbox", "--format", "corrected", "-o", "a.mbox", cwd=tmp_path)
    box = mailbox.mbox(tmp_path / "a.mbox")
    bodies = [parsed(box.get_bytes(n)).get_body(["plain"]).get_content() for n in range(len(box))]
    assert bodies == ["Il apporte une fenêtre à côté.\n"] * 4


def test_no_correction_starts_a_new_message(tmp_path):
    mail = HEAD + text_part("We walk. {} here it is far.\n\nFrmo here it is near.")
    done = corrected(tmp_path, mail.format("Frmo"), "--lang", "en")
    assert done.decode() == mail.format("From")


@pytest.mark.parametrize(
    "kept",
    [
        multipart("signed", text_part(BODY), "Content-Type: application/pgp-signature\n\nAAAA\n"),
        multipart("signed", text_part(b64encode(BODY.encode()).decode(), transfer="base64")),
        text_part(BODY, 'name="run.py"'),
        text_part(f"-----BEGIN PGP SIGNED MESSAGE-----\n\n{BODY}-----END PGP SIGNATURE-----"),
        text_part(f"diff --git a/b b/b\n+{BODY}"),
        text_part("Il aporte du caf=C3=A9 et du th=C3=A9 =FF.", transfer="quoted-printable"),
        multipart("digest", f"\nSubject: {BODY}To: Il aporte\n\nOui.\n"),
    ],
)
def test_signed_texts_files_and_headers_stay_as_they_are(tmp_path, kept):
    mail = HEAD + multipart("mixed", kept, text_part("Elle aporte du vin."))
    assert corrected(tmp_path, mail).decode() == mail.replace("Elle aporte", "Elle apporte")


@pytest.mark.parametrize("charset", ["utf-8", "idna"])
def test_a_part_that_is_not_text_costs_no_other(tmp_path, charset, caplog):
    binary = text_part(b64encode(bytes(range(256))).decode(), f"charset={charset}", "base64")
    mail = HEAD + multipart("mixed", binary, text_part("Oui."))
    assert sentences(tmp_path, mail, "email") == ["oui ."]
    assert "it says that it is text, but is not" in caplog.text


def test_a_footer_after_base64_stays(tmp_path):
    def mail(text):
        return HEAD + text_part(f"{b64encode(text).decode()}\n\nMerci\n____", transfer="base64")

    assert corrected(tmp_path, mail(b"Il aporte ici.\n")).decode() == mail(b"Il apporte ici.\n")


@pytest.mark.parametrize("content_type", ["", "Content-Type: text/plain;\n format=fixed\n"])
def test_a_message_without_a_charset_gets_one_only_with_an_accent(tmp_path, content_type):
    mail = f"From: a@example.org\n{content_type}\nIl aporte une {{}}.\n"
    done = corrected(tmp_path, mail.format("fenetre"))
    assert parsed(done).get_content() == "Il apporte une fenêtre.\n"
    plain = mail.format("table")
    assert corrected(tmp_path, plain).decode() == plain.replace("aporte", "apporte")


def test_a_quoted_printable_line_is_folded_when_it_grows_too_long(tmp_path):
    line = "Il va demain voir la bibliotheque avec son frere et sa mere pour un evenement"
    done = corrected(
        tmp_path, HEAD + text_part(f"{line[:70]}=\n{line[70:]}", transfer="quoted-printable")
    )
    assert max(map(len, done.splitlines())) <= 76
    assert parsed(done).get_content() == (
        "Il va demain voir la bibliothèque avec son frère et sa mère pour un événement\n"
    )


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        (text_part("l=92=E9t=E9 =80", "charset=iso-8859-1", "quoted-printable"), "l' été €"),
        (text_part("une bou \nteille", "format=flowed; delsp=yes"), "une bouteille"),
        (text_part("> il  \n> voit", "format=flowed; delsp=yes"), "il voit"),
        (text_part("il voit \nPaul", "format=flowed"), "il voit Paul"),
        (
            multipart("digest", "\n" + text_part("=C3=A9t=C3=A9", transfer="quoted-printable")),
            "été",
        ),
        (text_part("oui\nbegin 644 a\n#86)C\n`\nend\nnon"), "oui|non"),
    ],
)
def test_the_prose(tmp_path, part, expected):
    assert "|".join(sentences(tmp_path, HEAD + part, "email")) == expected


def test_a_message_that_is_nested_too_deeply_is_refused(tmp_path):
    with pytest.raises(FstPipeError, match=r"in:\d+: its parts are nested over 20 deep"):
        sentences(tmp_path, "Content-Type: message/rfc822\n\n" * 1000, "email")
