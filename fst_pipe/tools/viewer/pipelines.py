"""The pipelines that the page's controls ask for, each loaded once."""

from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from fst_pipe.engine.bundle import Bundle, available_languages
from fst_pipe.engine.language_codes import AUTO, is_mixed, split_regions
from fst_pipe.engine.options import Options
from fst_pipe.engine.pipeline import Pipeline, load_pipeline
from fst_pipe.engine.support import supported
from fst_pipe.memo import Memo
from fst_pipe.tools.viewer.query import Query

_Key = tuple[str, Options]


class Pipelines:
    """Loads pipelines with the command's options, where a query does not replace them."""

    def __init__(self, lang: str, bundle: Path | None, options: Options) -> None:
        self.lang = Bundle(bundle).lang if bundle and not split_regions(lang)[1] else lang
        self._bundle = bundle
        self._options = options
        self._loaded = Memo(self._load, capacity=4)
        self._supported = Memo(self._supported_options, capacity=64)
        # A bad option must stop the command, not wait for the page.
        self._loaded[self.lang, replace(options, tag=options.tag or options.chunk)]

    def languages(self) -> list[str]:
        offered = [] if self._bundle else [*available_languages(), AUTO]
        return list(dict.fromkeys([*offered, self.lang]))

    def of(self, query: Query, threshold: float | None = None) -> Pipeline:
        """A query's pipeline. `threshold` counts if it is lower than the command's."""
        lang, wanted = self._key_of(query)
        options, _ = self._supported[lang, wanted]
        if threshold is not None and (options.threshold is None or threshold < options.threshold):
            options = replace(options, threshold=threshold)
        return self._loaded[lang, options]

    def for_text(self, query: Query) -> Pipeline:
        """The pipeline of the query's format, which is `spoken` or `written`."""
        lang, wanted = self._key_of(query.of_input())
        options, _ = self._supported[lang, wanted]
        return self._loaded[lang, options.for_text(query.format)]

    def notes_on(self, query: Query) -> list[str]:
        """What the query asks for, and its language lacks."""
        return self._supported[self._key_of(query)][1]

    def forget(self) -> None:
        self._loaded.clear()

    def _key_of(self, query: Query) -> _Key:
        return query.lang or self.lang, replace(
            self._options,
            noise=cast(Any, query.noise or self._options.noise),
            context=query.context,
            tag=query.tag or query.chunk,
            chunk=query.chunk,
            spoken=query.wording == "spoken",
            written=query.wording == "written",
            compounds="likely" if query.likely_compounds else "parts",
        )

    def _supported_options(self, key: _Key) -> tuple[Options, list[str]]:
        lang, options = key
        if is_mixed(lang):
            return options, []
        bundle = Bundle(self._bundle) if self._bundle else Bundle.shipped(split_regions(lang)[0])
        own, lacking = supported(bundle, options)
        if not lacking:
            return options, []
        return own, [f"{bundle.manifest['name']} has no {' and no '.join(lacking)} here."]

    def _load(self, key: _Key) -> Pipeline:
        lang, options = key
        return load_pipeline(lang, self._bundle, options)
