"""The plug-in that draws users' own solvers beside the papers' methods."""
