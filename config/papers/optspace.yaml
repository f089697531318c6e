name: "Keshavan, Montanari and Oh: OptSpace"
citation: >-
  R. H. Keshavan, A. Montanari and S. Oh, "Matrix Completion from a Few Entries", arXiv 0901.3150, 2009.
main_figure: optspace_fig1
question: >-
  Keshavan, Montanari and Oh prove that their OptSpace needs only a few random entries from each row.
summary: >-
  This paper is mostly theory, about entries that are seen at random places. Its algorithm, later named OptSpace, has
  three steps. It trims the rows and columns that have unusually many entries, projects what is left on its leading
  singular vectors, and cleans that estimate by a descent on the squared misfit.

terms:
  "|E| and ε": >-
    The number of entries that are seen, and their mean number in a row.
  σ₁, σ₂ and so on: >-
    The singular values, from the largest down.
  Incoherent: >-
    No single row or column carries much of the matrix. The theorems assume this.
