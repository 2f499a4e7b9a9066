"""What the package raises and warns of."""

import sys
from types import TracebackType


class InputError(ValueError):
    """A file, an array or an option is wrong. The message is the command line's."""

    __module__ = "picospike"


class InputWarning(UserWarning):
    """Something was rounded, assumed or left unused."""

    __module__ = "picospike"


class JavaNotFoundError(RuntimeError):
    """There is no Java that will do. If nothing catches this, it is shown as one line."""

    __module__ = "picospike"

    def _render_traceback_(self) -> list[str]:
        """IPython shows these lines in place of a traceback."""
        return [str(self)]


def java_not_found(message: str) -> JavaNotFoundError:
    """Returns the error, and has Python print it with no traceback if it ends the program."""
    earlier = sys.excepthook

    def show(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, JavaNotFoundError):
            print(error, file=sys.stderr)
        else:
            earlier(kind, error, trace)

    sys.excepthook = show
    return JavaNotFoundError(message)
