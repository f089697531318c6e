# conda env create -f environment.yml && conda activate lrrepro
# The packages come through pip, so that this and `make` share the versions in constraints.txt.
name: lrrepro
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[workflow,dev]
