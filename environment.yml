# A thin layer over the pins that `make` uses: conda env create -f environment.yml
name: tbkit
channels: [conda-forge]
dependencies:
  - python=3.11
  - make
  - pip
  - pip:
      - -c constraints.txt
      - -e .[book,lab,test]
