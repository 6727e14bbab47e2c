"""A language's compiled grammars: a folder with an OpenFst FAR and its manifest.

grammars.far is mapped into memory. The FSTs of packed.zip are unpacked when they are needed. FSTs
have OpenFst's type `const`, or `compact_unweighted_acceptor` where that fits. These are the parts,
by their names or the start of those:

    alphabet, marks                  the characters that grammars name; the roles of punctuation
    settings/                        the kernel's labels, costs and thresholds
    borders, traits, decisions/      what cuts tokens; what their characters show; rules over that
    classes, initials                word classes; how words spell an acronym
    family/, local/, gate/           each local grammar's description, transducer and gate
    regions, special_words           each region's grammars; other names for special words
    cascade, spelling                the lexicon and each channel; the rules that they came from
    agglutinates, variants           other readings of words
    compounds, compound_odds         the compounds, and how likely each is
    ranker, context/                 the ranker's weights and clues; the context model
    tagger, morphology, guesser      the tagger
    chunker, chunks.                 the chunker
    speech/                          spoken and written forms
    corpus                           the corpus tools' data
"""

import json
import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from zlib_ng import zlib_ng

from fst_pipe import kernel
from fst_pipe.engine.packed_fsts import PackedFsts, write_packed
from fst_pipe.errors import REBUILD, DamagedBundleError, FstPipeError, UsageError
from fst_pipe.files import write_fst_archive, written_aside

if TYPE_CHECKING:
    import pywrapfst

FORMAT_VERSION = 4
ARCHIVE = "grammars.far"
MANIFEST = "manifest.json"
# FSTs that are unpacked when they are first used. A bundle need not have any.
PACKED = "packed.zip"
LICENCES = "licences"
# In a language of the user's, the subfolder that holds its profile.
PROFILE = "profile"

_MANIFEST_FIELDS = {"lang": str, "name": str, "sources": list, "data": dict, "fsts": dict}
_BLOCK_BYTES = 1 << 18
# The kernel reads these as acceptors too, which take half the room if they have no weights.
_COMPACT = "gate/", "compounds", "cascade/endings", "ranker/words/"
_PACKAGE = Path(__file__).parents[1]
# An installed package carries its bundles; in a checkout, `make` puts them under build/.
SHIPPED = (_PACKAGE if (_PACKAGE / "bundles").is_dir() else _PACKAGE.parent / "build") / "bundles"
# Small bundles, with all that is needed to recognise each shipped language.
PROFILES = SHIPPED / "profiles"


def shipped_languages() -> list[str]:
    return _languages_in(SHIPPED)


def user_bundles() -> Path:
    """The folder of the user's own languages, where `compile --new` puts them."""
    from platformdirs import user_data_path

    return user_data_path("fst-pipe") / "bundles"


def user_languages() -> list[str]:
    return _languages_in(user_bundles())


def available_languages() -> list[str]:
    return sorted({*shipped_languages(), *user_languages()})


def _languages_in(folder: Path) -> list[str]:
    return sorted(manifest.parent.name for manifest in folder.glob(f"[!.]*/{MANIFEST}"))


def folder_of(lang: str) -> Path:
    """Where a language's bundle is. A shipped language comes before a user's of the same code."""
    if lang in shipped_languages():
        return SHIPPED / lang
    if lang in user_languages():
        return user_bundles() / lang
    available = ", ".join(available_languages()) or "none"
    message = f"no bundle for language {lang!r} (found: {available})."
    if (_PACKAGE.parent / "lexicon" / lang / "language.toml").exists():
        raise FstPipeError(f"{message} Run `make {lang}` to compile it.")
    raise UsageError(f"{message} Choose one of those, or give a bundle with --bundle.")


class Bundle:
    """A language's named FSTs, and the small data that goes with them.

    The archive is mapped into memory, so only the pages that are used are read.
    """

    def __init__(self, folder: Path, manifest: dict[str, Any] | None = None) -> None:
        """Open the bundle in `folder`. Give its `manifest` if that has been read already."""
        self.folder = folder
        self.manifest = manifest or read_manifest(folder)
        self.lang: str = self.manifest["lang"]
        self.data: dict[str, Any] = self.manifest["data"]
        with self._verified_path(ARCHIVE).open("rb") as file:
            self._archive = kernel.Archive(file.fileno(), os.fstat(file.fileno()).st_size)
        has_packed = PACKED in self.manifest["checksums"] or (folder / PACKED).exists()
        self._packed = PackedFsts(self._verified_path(PACKED)) if has_packed else None
        self._overlay: Bundle | None = None
        if self.manifest["format_version"] < FORMAT_VERSION:
            from fst_pipe.engine.migrations import migrate

            migrate(self)

    def overlay(self, other: "Bundle") -> None:
        """Take another bundle's FSTs and data, in place of any that have the same names."""
        self._overlay = other
        self.data = self.data | other.data
        self.manifest |= {"data": self.data, "fsts": self.manifest["fsts"] | other.manifest["fsts"]}

    @classmethod
    def shipped(cls, lang: str) -> "Bundle":
        """Open the bundle that comes with fst-pipe for a language, or else the user's own."""
        folder = folder_of(lang)
        manifest = read_manifest(folder)
        # A migration takes parts from the shipped bundle, so that one cannot be migrated.
        if folder.parent == SHIPPED and manifest["format_version"] < FORMAT_VERSION:
            raise FstPipeError(f"the bundle of {lang!r} is out of date. Run `make {lang}`.")
        return cls(folder, manifest)

    def _verified_path(self, name: str) -> Path:
        """The path of one of the bundle's files, once its checksum has been checked."""
        path = self.folder / name
        if not path.is_file() or _file_checksum(path) != self.manifest["checksums"].get(name):
            raise FstPipeError(f"{path}: the bundle is damaged or incomplete. {REBUILD}")
        return path

    def __contains__(self, name: str) -> bool:
        return name in self.manifest["fsts"]

    def view(self, name: str) -> kernel.Fst | kernel.Acceptor:
        """The kernel's read-only view of an FST, which is sorted by input label."""
        if self._overlay and name in self._overlay:
            return self._overlay.view(name)
        if self._packed and name in self._packed:
            return self._packed.view(name)
        return self._archive.fst(name)

    def release_pages(self) -> None:
        """Give back the memory of what was read. It is read again when it is next used."""
        self._archive.release_pages()
        self.release_packed_pages()

    def release_packed_pages(self) -> None:
        """The same for the packed FSTs alone. The kernel remembers most of what it reads there."""
        if self._packed:
            self._packed.release_pages()

    def fst(self, name: str) -> "pywrapfst.Fst":
        """A copy of an FST for OpenFst, to compile other grammars with."""
        import pywrapfst

        try:
            return pywrapfst.Fst.read_from_string(self.view(name).checked_bytes())
        except (pywrapfst.FstIOError, pywrapfst.FstOpError) as error:
            raise DamagedBundleError(f"OpenFst cannot read {name!r}") from error

    @contextmanager
    def checking(self) -> Iterator[None]:
        """Report a damaged bundle if the enclosed code fails on the shape of `data`."""
        try:
            yield
        except (ValueError, LookupError, TypeError, AttributeError, RuntimeError) as error:
            raise DamagedBundleError(f"{self.folder / MANIFEST} has bad data ({error})") from error

    def notices(self) -> dict[str, bytes]:
        """The licences of the bundle's sources, which go with anything made from it."""
        return {path.name: path.read_bytes() for path in sorted(self.folder.glob(f"{LICENCES}/*"))}


class StoredFst(NamedTuple):
    """An FST as an archive holds it, with its numbers of states and arcs."""

    serialised: bytes
    size: dict[str, int]


def write_bundle(
    folder: Path,
    description: Mapping[str, Any],
    fsts: Mapping[str, "pywrapfst.Fst | StoredFst"],
    notices: Mapping[str, bytes],
    packed: Collection[str] = (),
) -> None:
    """Store `const` FSTs. `description` gives `lang`, `name`, `sources` and `data`."""
    sizes = {}

    def serialised(names: Collection[str]) -> Iterator[tuple[str, bytes]]:
        for name in sorted(names):
            content, sizes[name] = stored(name, fsts[name])
            yield name, content

    check_replaceable(folder)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with written_aside(folder) as scratch:
        (scratch / LICENCES).mkdir(parents=True)
        for name, notice in notices.items():
            (scratch / LICENCES / name).write_bytes(notice)
        write_fst_archive(scratch / ARCHIVE, serialised(fsts.keys() - set(packed)))
        if packed:
            write_packed(scratch / PACKED, serialised(packed))
        manifest = {
            **description,
            "format_version": FORMAT_VERSION,
            "fsts": dict(sorted(sizes.items())),
        }
        manifest["checksums"] = {
            ARCHIVE: _file_checksum(scratch / ARCHIVE),
            MANIFEST: _manifest_checksum(manifest),
        } | ({PACKED: _file_checksum(scratch / PACKED)} if packed else {})
        text = json.dumps(manifest, ensure_ascii=False, indent=1)
        (scratch / MANIFEST).write_text(text + "\n", "utf-8")


def stored(name: str, fst: "pywrapfst.Fst | StoredFst") -> StoredFst:
    """What a bundle holds for a `const` FST of that name."""
    import pywrapfst

    if isinstance(fst, StoredFst):
        return fst
    wanted = pywrapfst.ACCEPTOR | pywrapfst.UNWEIGHTED
    if name.startswith(_COMPACT) and fst.start() >= 0 and fst.properties(wanted, True) == wanted:
        fst = pywrapfst.convert(fst, "compact_unweighted_acceptor")
    return StoredFst(bytes(fst.write_to_string()), size_of(fst))


def check_replaceable(folder: Path) -> None:
    """Refuse a folder that holds anything but a bundle, since writing one replaces it whole."""
    if not folder.exists():
        return
    remedy = "Choose another output."
    if not folder.is_dir():
        raise FstPipeError(f"{folder} exists and is not a bundle. {remedy}")
    names = {entry.name for entry in folder.iterdir()} - {".DS_Store"}
    # A lone `manifest.json` or `licences` is likelier another program's than what is left of ours.
    foreign = names if len(names) == 1 else names - {ARCHIVE, PACKED, MANIFEST, LICENCES, PROFILE}
    if foreign:
        raise FstPipeError(f"{folder} holds {min(foreign)}, which would be lost. {remedy}")


def size_of(fst: "pywrapfst.Fst") -> dict[str, int]:
    arcs = [fst.num_arcs(state) for state in fst.states()]
    return {"states": len(arcs), "arcs": sum(arcs)}


def read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / MANIFEST
    if not path.is_file():
        raise FstPipeError(
            f"{folder}: no bundle here ({MANIFEST} is missing). "
            "Give a folder made by `fst-pipe compile`, or run `make` in a checkout."
        )
    try:
        manifest: dict[str, Any] = json.loads(path.read_bytes())
        if manifest["format_version"] > FORMAT_VERSION:
            raise FstPipeError(
                f"{path}: the bundle has format {manifest['format_version']}, and this fst-pipe "
                f"reads up to {FORMAT_VERSION}. Upgrade fst-pipe, or compile the bundle again."
            )
        if (
            all(isinstance(manifest[key], kind) for key, kind in _MANIFEST_FIELDS.items())
            and manifest["checksums"].keys() >= {ARCHIVE}
            and manifest["checksums"][MANIFEST] == _manifest_checksum(manifest)
        ):
            return manifest
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise FstPipeError(f"{path}: the bundle's manifest is damaged. {REBUILD}")


# CRC-32 guards against accidents, and is quick enough to check at every start.
def _file_checksum(path: Path) -> str:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(_BLOCK_BYTES):
            checksum = zlib_ng.crc32(block, checksum)
    return f"crc32:{checksum:08x}"


def _manifest_checksum(manifest: Mapping[str, Any]) -> str:
    content = {key: value for key, value in manifest.items() if key != "checksums"}
    return f"crc32:{zlib_ng.crc32(json.dumps(content, sort_keys=True).encode()):08x}"
