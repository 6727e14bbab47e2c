"""A language's profile: a small bundle, with all that is needed to recognise the language."""

from functools import cached_property
from math import inf

from fst_pipe.bundle import SHIPPED, Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.kernel import Fst
from fst_pipe.stages.languages.alphabet import FAILURE, WORD_EDGE

PROFILES = SHIPPED / "profiles"


class Profile:
    """The costs of words and of spellings in one language.

    A cost is −ln p in this language alone, so any set of profiles can be compared.
    """

    def __init__(self, lang: str) -> None:
        if not (PROFILES / lang).is_dir():
            raise FstPipeError(
                f"{PROFILES / lang}: the language's profile is missing. "
                f"Run `make {lang}` in a checkout, or reinstall fst-pipe."
            )
        self.bundle = Bundle(PROFILES / lang)
        self.borders: list[list[str]] = self.bundle.data["borders"]
        self._words = self.bundle.view("words")

    def word_cost(self, word: str) -> float:
        """The cost of a listed word; infinite for any other."""
        state = self._words.walk(self._words.start, word)
        return inf if state is None else self._words.final_cost(state)

    def spelling_cost(self, word: str) -> float:
        """The cost of any word by its letters, their sequences and its ending."""
        letters = self._letters
        step, root = letters.step, letters.start
        state, cost = step(root, ord(WORD_EDGE)) or root, 0.0
        for label in map(ord, word + WORD_EDGE):
            while (target := step(state, label)) is None and state != root:
                state = step(state, FAILURE) or root
            state = root if target is None else target
            cost += letters.final_cost(state)
        # A word in another script has no ending to judge.
        return cost if step(root, ord(word[-1])) else cost - letters.final_cost(state)

    @cached_property
    def _letters(self) -> Fst:
        return self.bundle.view("letters")
