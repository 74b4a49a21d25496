site_name: rmcore
site_description: Learn and compute what a code-based secret sharing scheme leaks.
site_url: !ENV [SITE_URL, null]
copyright: MIT licence. The theory is due to Olav Geil and Stefano Martin, and the authors they cite.

theme:
  name: material
  font: false
  logo: assets/logo.svg
  favicon: assets/logo.svg
  features:
    - content.code.copy
    - content.tooltips
    - navigation.footer
    - navigation.sections
    - navigation.tabs
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: material/weather-night, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: material/weather-sunny, name: Switch to light mode }

hooks:
  - site_src/hooks.py
watch:
  - site_src/app
  - site_src/assets
  - site_src/templates
extra_css:
  - assets/katex/katex.min.css
  - assets/site.css
  - assets/tools.css
extra_javascript:
  - assets/scrolling.js
  - assets/api-anchors.js
  - assets/offline.js

not_in_nav: |
  reference/api/matrices.md
  reference/api/design.md

validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            filters: ["!^_"]
            inherited_members: false
            members_order: source
            merge_init_into_class: true
            show_attribute_values: false
            show_labels: false
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
            docstring_section_style: list

markdown_extensions:
  - admonition
  - attr_list
  - md_in_html
  - tables
  - toc: { permalink: true }
  - pymdownx.arithmatex: { generic: true }
  - pymdownx.highlight: { pygments_lang_class: true }
  - pymdownx.superfences

nav:
  - Home: index.md
  - Tools:
      - What does this pair leak?: calculator.md
      - Which pair is best?: atlas.md
      - How do I store a file?: designer.md
      - What is this distance?: distance.md
      - How does a family vary?: survey.md
      - How does sharing work?: playground.md
  - Guides:
      - getting-started.md
      - guides/sharing.md
      - guides/multiplying.md
      - guides/files.md
      - guides/matrices.md
      - guides/distance.md
      - guides/long-searches.md
      - guides/results.md
      - guides/notebooks.md
  - Theory:
      - The paper:
          - theory/secret-sharing.md
          - theory/reed-muller-codes.md
          - theory/ramp-schemes.md
          - theory/weights.md
          - theory/footprint.md
          - theory/main-theorem.md
          - theory/extremal-lemma.md
          - theory/algorithms.md
          - theory/two-variables.md
          - theory/local-correction.md
          - theory/worked-schemes.md
          - theory/errata.md
          - theory/paper-index.md
      - Beyond it:
          - theory/cartesian-codes.md
          - theory/monomial-codes.md
          - theory/hermitian-codes.md
          - theory/evaluation-codes.md
          - theory/projective-codes.md
          - theory/quantum-codes.md
          - theory/puncturing.md
          - theory/typical-groups.md
          - theory/access.md
          - theory/best-pairs.md
          - theory/bounds.md
          - theory/searching.md
          - theory/search-proofs.md
          - theory/sparse-proofs.md
          - theory/hierarchy-proofs.md
      - teaching.md
      - theory/notation.md
      - theory/references.md
  - Reference:
      - Python API:
          - Overview: reference/api.md
          - reference/api/codes.md
          - reference/api/families.md
          - reference/api/pairs.md
          - reference/api/distance.md
          - reference/api/reports.md
          - reference/api/sharing.md
          - reference/api/files.md
          - reference/paper.md
      - reference/command-line.md
      - reference/limits.md
      - reference/share-rules.md
      - reference/share-format.md
      - reference/result-format.md
      - reference/performance.md
      - reference/development.md
