"""The inventory of entity grammars over characters."""

from ..build import Step
from .addresses import addresses
from .apostrophes import clipped_words
from .code import code, file_names, paths
from .dates import dates
from .internet import emails, urls
from .look_alikes import look_alikes
from .numbers import numbers
from .ordinals import ordinals
from .phones import phones
from .pieces import pieces
from .regions import regions
from .rewritings import inclusive_spellings, omissions, quoted_words
from .social import hashtags, mentions, smileys
from .special_words import special_words
from .times import times

LOCAL_GRAMMARS: tuple[Step, ...] = (
    emails,
    urls,
    dates,
    times,
    phones,
    addresses,
    numbers,
    look_alikes,
    ordinals,
    regions,
    smileys,
    hashtags,
    mentions,
    file_names,
    paths,
    code,
    quoted_words,
    omissions,
    inclusive_spellings,
    clipped_words,
    pieces,
    special_words,
)
