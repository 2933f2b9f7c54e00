"""A scheduler at the API."""

from tests.rosterweb.tower import client


def as_json(rows):
    return [vars(row) | {"date": row.date and str(row.date)} for row in rows]


class Scheduler:
    """Holds the version and revision that they last saw, as an open page does."""

    def __init__(self, roster, role="scheduler"):
        self.api = client(role)
        self.roster, self.revision, self.period = roster.pk, roster.revision, roster.period_id

    def get(self, route, **query):
        return self.api.get(f"/api/rosters/{self.roster}/{route}/", query).json()

    def post(self, route, **body):
        response = self.api.post(f"/api/rosters/{self.roster}/{route}/", body)
        if response.status_code == 200 and route in ("edits", "undo", "redo"):
            self.roster, self.revision = (response.json()["roster"][key] for key in ("id", "revision"))
        return response

    def edit(self, **parts):
        return self.post("edits", revision=self.revision, **{k: as_json(rows) for k, rows in parts.items()})

    def history(self, **query):
        return self.api.get(f"/api/periods/{self.period}/changes/", query).json()

    def duties(self):
        return sorted(
            f"{d['person']} {d['activity']} {int(d['date'][-2:])}" for d in self.get("calendar")["duties"]
        )
