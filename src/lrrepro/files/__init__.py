"""Users' files, and `lrrepro complete`, which fills their gaps."""
