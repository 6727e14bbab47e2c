"""What `spoken` and `written` come to for a bundle."""

from typing import Any

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import Options
from fst_pipe.errors import UsageError

# The bundle's parts.
SPOKEN, WRITTEN = "speech/spoken", "speech/written"


def speech_choices(bundle: Bundle, options: Options) -> dict[str, Any]:
    """The part to run, the facts of the region, and whether numbers can agree with nouns."""
    if not (options.spoken or options.written):
        return {"speech": None}
    part = SPOKEN if options.spoken else WRITTEN
    if part not in bundle.data:
        raise UsageError(
            f"the bundle {bundle.folder} has no spoken or written forms. Compile it again from a "
            "shipped language, or give its language a speech.toml."
        )
    own = bundle.data[part]
    regions = dict(tag.split("-", 1) for tag in options.regions)
    is_ranked_later = options.lm or options.tag or options.chunk
    has_alternatives = options.threshold != 0 or is_ranked_later
    return {
        "speech": part,
        "facts": own["facts"][regions.get(bundle.lang, "")],
        "speech_beam": own["beam"] if has_alternatives else 0.0,
        "agrees": bool(own["agreement"]) and "tagger" in bundle,
    }
