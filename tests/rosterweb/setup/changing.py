from rosterweb.setup.revising import revise
from solver.text import Text

NOTE = Text("A note", "備註")


def change(period, table, remove=(), add=(), **options):
    revise(period, table, remove=remove, add=add, by=None, note=NOTE, **options)
