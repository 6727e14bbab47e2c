site_name: fst-pipe
site_dir: build/site
strict: true
use_directory_urls: false # So that the pages also open from disk.

theme:
  name: material
  font: false # The site loads nothing from the network.
  features: [content.code.copy, navigation.footer, navigation.sections]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default }
    - { media: "(prefers-color-scheme: dark)", scheme: slate }

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

exclude_docs: hooks/

hooks: [docs/hooks/root_pages.py, docs/hooks/commands.py]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences: { preserve_tabs: true } # Example files must survive being copied.
  - toc: { permalink: true }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            show_signature_annotations: true
            docstring_section_style: list

nav:
  - Home: index.md
  - install.md
  - tutorial.md
  - Guides:
      - guides/clean-a-corpus.md
      - guides/view-lattices.md
      - guides/count-and-search.md
      - guides/run-in-parallel.md
      - guides/feed-a-decoder.md
      - guides/read-speech-lattices.md
      - guides/align-speech.md
      - guides/use-with-spacy.md
      - guides/add-your-words.md
      - guides/write-a-grammar.md
      - guides/train-a-model.md
      - guides/evaluate.md
      - guides/add-a-language.md
  - Reference:
      - reference/commands.md
      - reference/python.md
      - reference/lattices.md
      - reference/input.md
      - reference/formats.md
      - reference/bundles.md
      - reference/export.md
      - reference/sentences.md
      - reference/entities.md
      - reference/grammars.md
      - reference/templates.md
      - reference/speech.md
      - reference/spelling.md
      - reference/tags.md
      - reference/languages.md
      - reference/limits.md
      - glossary.md
  - About:
      - quality.md
      - performance.md
      - credits.md
      - architecture.md
      - contributing.md
      - changes.md
