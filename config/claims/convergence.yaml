origin: >-
  None: this experiment is our own.
