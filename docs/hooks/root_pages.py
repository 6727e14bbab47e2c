"""A MkDocs hook that adds the pages that lie outside docs/, such as the README, to the site."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

_SITE_NAMES = {
    "README.md": "index.md",
    "CONTRIBUTING.md": "contributing.md",
    "CHANGELOG.md": "changes.md",
}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for name, site_name in _SITE_NAMES.items():
        page = Path(config.docs_dir).with_name(name).read_text("utf-8")
        files.append(File.generated(config, site_name, content=_with_site_links(page)))
    return files


def _with_site_links(page: str) -> str:
    for name, site_name in _SITE_NAMES.items():
        page = page.replace(f"]({name}", f"]({site_name}")
    return page.replace("](docs/", "](")
