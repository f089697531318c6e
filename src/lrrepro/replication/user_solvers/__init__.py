"""The plug-in that runs users' own solvers on the papers' problems, and compares them with the papers' methods."""
