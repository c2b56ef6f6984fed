site_name: Trochoid
site_dir: out/manual
# The pages then also open from a folder, without a server.
use_directory_urls: false
exclude_docs: |
  *.py
  __pycache__/
theme:
  name: readthedocs
  highlightjs: false
extra_css: [site.css]
validation:
  omitted_files: warn
  anchors: warn
nav:
  - index.md
  - Guides:
      - tutorial.md
      - page.md
      - guides/helical-stage.md
      - guides/planetary-stage.md
      - guides/plastic-pair.md
      - guides/printed-rack.md
      - rim-study.md
  - Kinds of gear:
      - helical.md
      - grinding.md
      - formed-gears.md
      - racks.md
      - drawn-teeth.md
      - planetary.md
      - noncircular.md
  - Strength:
      - solid.md
      - cycle.md
      - contact.md
      - supports.md
      - rating.md
  - Design:
      - studies.md
      - shifts.md
      - optimize.md
      - flanks.md
  - Tools:
      - tools.md
      - helical-tools.md
  - Reference:
      - case-file.md
      - keys.md
      - results.md
      - commands.md
      - python.md
      - units.md
      - drawings.md
      - exports.md
      - report.md
      - platforms.md
      - limits.md
  - Background:
      - theory.md
      - validation.md
      - performance.md
      - architecture.md
