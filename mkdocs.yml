site_name: platewise
site_description: Buckling and collapse of steel plate structures
use_directory_urls: false
strict: true
exclude_docs: |
  *.py
  __pycache__/
hooks:
  - docs/reference.py
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
extra_css: [site.css]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: google
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            show_signature_annotations: true
markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
validation:
  omitted_files: warn
  anchors: warn
nav:
  - index.md
  - Tutorials:
      - tutorials/plates.md
      - tutorials/corner.md
      - tutorials/gusset.md
      - tutorials/deck.md
      - tutorials/plates.ja.md
      - tutorials/corner.ja.md
      - gallery.md
  - How-to guides:
      - cases.md
      - loads.md
      - plates.md
      - details.md
      - gussets.md
      - parts.md
      - meshes.md
      - decks.md
      - design.md
      - members.md
      - tables.md
      - pictures.md
      - interaction.md
      - twins.md
      - sweeps.md
      - calibration.md
      - python.md
      - running.md
  - Reference:
      - keys.md
      - commands.md
      - functions.md
      - member-types.md
      - clauses.md
      - errata.md
      - result-format.md
      - glossary.md
      - architecture.md
  - Evidence:
      - verification.md
      - experiments.md
      - theory.md
      - element.md
      - findings.md
      - fitted.md
      - performance.md
