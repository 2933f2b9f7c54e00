"""How a service says no. The API turns each kind into its status code."""

from solver.text import Text


class Refusal(Exception):
    """`code` is for programs and `text` for people."""

    status = 400

    def __init__(self, code: str, text: Text) -> None:
        super().__init__(text.en)
        self.code, self.text = code, text


class Forbidden(Refusal):
    """This user may not do it."""

    status = 403


class Missing(Refusal):
    """There is no such thing."""

    status = 404


class Conflict(Refusal):
    """It cannot be done in the present state."""

    status = 409
