"""A period's data as sheets of text. Cells are spelt as in a plan's files."""

from rosterweb.setup.sheets.base import Sheet
from rosterweb.setup.sheets.flights import Airports, Flights
from rosterweb.setup.sheets.policy import CostRates, FlightPay, FlyingTimes, Rules
from rosterweb.setup.sheets.staff import Absences, Certifications, People, Requests
from rosterweb.setup.sheets.work import Exceptions, Shifts, Week

__all__ = ["SHEETS", "Sheet"]

SHEETS: dict[str, type[Sheet]] = {
    sheet.name: sheet
    for sheet in (
        *(People, Certifications, Absences, Requests),
        *(Shifts, Week, Exceptions),
        *(Flights, Airports),
        *(CostRates, FlightPay, FlyingTimes, Rules),
    )
}
