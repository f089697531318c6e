"""The errors and warnings that the package raises."""


class InputError(ValueError):
    """The input cannot be used; the message names the cause."""


class NotNumbersError(InputError, TypeError):
    """scikit-learn expects a TypeError here."""


class RecoveryWarning(UserWarning):
    """A solver returned an answer that deserves a second look."""


class ConvergenceWarning(RecoveryWarning):
    """A solver stopped before it met its tolerance."""


class NotUniqueWarning(RecoveryWarning):
    """The measurements do not determine the whole matrix."""


class PoorFitWarning(RecoveryWarning):
    """A solver has converged, but its fills are unlikely to be of use."""
