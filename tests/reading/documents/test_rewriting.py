"""`corrected` changes its edits and no other byte, in documents that are put together at random.

In a template, `@` is a word of the prose, and `aporte` stands where nothing may be corrected.
"""

from base64 import encodebytes
from binascii import b2a_qp
from random import Random

import pytest
from support import run

SENTENCES = "Il @ du pain.", "L'été, elle @ un café.", "Le chat dort.", "Paul @ 1 200 pommes."
TIMING = "00:00:01,000 --> 00:00:02,000"
BLOCKS = {
    "html": [
        "<p class='aporte'>%s</p>",
        "<ul><li><b>%s</b>\n<li>%s</ul>",
        "<p>%s<sup>1</sup> <code><var>a</var> il aporte</code> &nbsp&eacute;t&#233;",
        "<script>a = '<!-- il aporte';</script><!-- il aporte -->",
        "<div><pre>il aporte</div>",
        "<table>%s<tr><td>%s</table>",
        "<?php if ($a > 1) { il aporte } ?><p>%s {{ il aporte }}</p>",
        "<p translate=no>il aporte</p>",
    ],
    "md": [
        "## %s",
        "%s\n%s",
        "> *%s*\n> - [%s](aporte) `il aporte`",
        "```\nil aporte\n\n```",
        "| %s | a \\| b |\n|-|-|\n| oui | %s |",
        "$$\nil aporte\n\n$$",
        "!!! note\n\n    %s",
        "[^1]: %s",
        "Voir <textarea> ici. %s",
        "<div title='aporte'>\n%s\n</div>",
        "{% highlight c %}\n\nil aporte\n{% endhighlight %}",
        "***",
    ],
    "srt": [f"7\n{TIMING}\n%s", f"8\n{TIMING}\n{{\\an8}}<i>%s</i>\n\n- %s"],
    "vtt": [f"aporte\n{TIMING}\n<v aporte>%s\n \n%s", "NOTE il aporte"],
    "xml": [
        "<p n='aporte'>%s</p>",
        "<p><hi>%s</hi> &amp;\n<p>%s</p></p>",
        "<id>il aporte</id><!-- il aporte -->",
        "<p><![CDATA[%s]]> &#233;t&#233;</p>",
    ],
    "mbox": ["%s\n%s", "> %s\n>> %s", "-- \n%s"],
}
AROUND = {
    "html": "<meta charset='CODEC'>%s",
    "vtt": f"WEBVTT\n\n{TIMING}\nOui.\n\n%s",
    "xml": "<?xml version='1.0' encoding='CODEC'?>\n<doc>%s</doc>\n",
}
TRANSFERS = {"8bit": bytes, "base64": encodebytes, "quoted-printable": b2a_qp}
FILES = 25


def template(kind, dice):
    pieces = "\n\n".join(dice.choices(BLOCKS[kind], k=dice.randint(1, 8))).split("%s")
    return pieces[0] + "".join(dice.choice(SENTENCES) + piece for piece in pieces[1:])


def document(kind, seed, word):
    dice = Random(seed)
    line_end = dice.choice(["\n", "\r\n"])
    if kind == "mbox":
        messages = b"".join(message(dice, word) for _ in range(dice.randint(1, 3)))
        return messages.replace(b"\n", line_end.encode())
    codec = dice.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    text = AROUND.get(kind, "%s").replace("CODEC", codec.removesuffix("-sig")) % template(
        kind, dice
    )
    return text.replace("@", word).replace("\n", line_end).encode(codec)


def message(dice, word):
    kind, subtype = dice.choice([("mbox", "plain"), ("html", "html")])
    charset, transfer = dice.choice(["utf-8", "iso-8859-1"]), dice.choice(list(TRANSFERS))
    body = f"{template(kind, dice)}\n".replace("@", word).encode(charset)
    head = (
        "From - Mon Jan  5 10:00:00 2026\nSubject: il aporte\n"
        "Content-Type: multipart/mixed; boundary=b\n\n--b\n"
        f"Content-Type: text/{subtype}; charset={charset}\n"
        f"Content-Transfer-Encoding: {transfer}\n\n"
    )
    attached = b"\n--b\nContent-Disposition: attachment\n\nil aporte un caf\xe9\n--b--\n\n"
    return head.encode() + TRANSFERS[transfer](body) + attached


def unfolded(mailbox):
    """A longer word moves the soft breaks of quoted-printable."""
    return mailbox.replace(b"=\r\n", b"").replace(b"=\n", b"")


@pytest.mark.parametrize("kind", BLOCKS)
@pytest.mark.parametrize("word", ["apporte", "aporte"])
def test_only_planted_misspellings_change(tmp_path, kind, word):
    (tmp_path / "in").mkdir()
    for seed in range(FILES):
        (tmp_path / "in" / f"{seed}.{kind}").write_bytes(document(kind, seed, word))
    selection = ["--select", "p"] * (kind == "xml")
    run("convert", "in", *selection, "--format", "corrected", "-o", "out/", cwd=tmp_path)
    compared = unfolded if (kind, word) == ("mbox", "aporte") else bytes
    for seed in range(FILES):
        written = (tmp_path / "out" / f"{seed}.{kind}").read_bytes()
        assert compared(written) == compared(document(kind, seed, "apporte")), seed
