"""NeMo-text-processing says each line of an English file: `python nemo.py FILE`.

It pins another pynini, so this runs in build/nemo, an environment of its own.
"""

import sys
from pathlib import Path

from nemo_text_processing.text_normalization.normalize import Normalizer

if __name__ == "__main__":
    grammars = str(Path(sys.prefix, "grammars"))
    normalizer = Normalizer(input_case="cased", lang="en", cache_dir=grammars)
    for line in Path(sys.argv[1]).read_text("utf-8").splitlines():
        print(normalizer.normalize(line))
