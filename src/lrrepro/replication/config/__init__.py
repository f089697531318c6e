"""The settings and the experiments, as the files under config/ describe them."""
