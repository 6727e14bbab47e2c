"""--from email. The standard library writes the messages, and reads them back."""

from email import message_from_string, policy
from email.message import EmailMessage

import pytest
from document_support import converted, sentences

BODY = "Il aporte une fenetre à côté.\n"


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

    corrected = converted(tmp_path, data, "email", "corrected").encode()
    mail = message_from_string(corrected.decode("ascii", "surrogateescape"), policy=policy.default)
    texts = [part.get_content() for part in mail.walk() if not part.is_multipart()]
    assert mail["Subject"] == "Re: la fenetre fermée"
    assert ["Il apporte une fenêtre à côté." in text for text in texts] == [True, True, False]
    assert texts[2].strip() == "il aporte"


def test_a_sentence_runs_through_marks_of_quotation(tmp_path):
    reply = "oui\n> le 12\n> juin 2024\n>> non\n>\n> ici\n-- \nAnne\n"
    assert sentences(tmp_path, reply, "email") == ["oui", "le _DATE", "non", "ici", "Anne"]


def test_a_message_in_ascii_stays_in_ascii(tmp_path):
    mail = "Content-Type: text/plain; charset=us-ascii\n\nIl aporte une fenetre.\n"
    assert converted(tmp_path, mail, "email", "corrected") == mail.replace("apo", "appo")
