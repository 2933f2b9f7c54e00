"""Where the airline flies, and with what. Airports and zones are real; block times and rates are typical."""

from dataclasses import dataclass

from rosterweb.demo.clock import TIMEZONE, minutes
from solver.plan.model import Airport

HUB = "TPE"


@dataclass(frozen=True)
class AircraftType:
    """`cabin` is the cabin crew besides the purser, and `turn` the least minutes on the ground."""

    name: str
    cabin: int
    turn: int
    rest_facility: str = ""


A320 = AircraftType("A320", cabin=3, turn=60)
B787 = AircraftType("B787", cabin=8, turn=80, rest_facility="bunk")
B777 = AircraftType("B777", cabin=13, turn=90, rest_facility="bunk")


@dataclass(frozen=True)
class Destination:
    """`out` and `back` are block minutes from and to Taiwan. Westward is slower, against the jet stream."""

    airport: Airport
    out: int
    back: int


def _destination(code: str, timezone: str, out: str, back: str, hotel: int | None = None) -> Destination:
    return Destination(Airport(code, timezone, hotel), minutes(out), minutes(back))


def home_airport(code: str) -> Airport:
    return Airport(code, TIMEZONE, 3000)


REGIONAL = (
    _destination("HKG", "Asia/Hong_Kong", "1:55", "1:45", 5200),
    _destination("MFM", "Asia/Macau", "1:55", "1:45"),
    _destination("OKA", "Asia/Tokyo", "1:25", "1:40"),
    _destination("PVG", "Asia/Shanghai", "1:55", "2:05", 3600),
    _destination("MNL", "Asia/Manila", "2:20", "2:20", 3000),
    _destination("FUK", "Asia/Tokyo", "2:15", "2:35"),
    _destination("PUS", "Asia/Seoul", "2:15", "2:35"),
    _destination("ICN", "Asia/Seoul", "2:30", "2:45"),
    _destination("KIX", "Asia/Tokyo", "2:35", "3:05"),
    _destination("NGO", "Asia/Tokyo", "2:45", "3:20"),
    _destination("NRT", "Asia/Tokyo", "3:15", "3:50", 5000),
    _destination("CEB", "Asia/Manila", "2:50", "2:55", 2800),
    _destination("DAD", "Asia/Ho_Chi_Minh", "2:55", "2:40", 2400),
    _destination("HAN", "Asia/Ho_Chi_Minh", "3:15", "2:50", 2600),
    _destination("SGN", "Asia/Ho_Chi_Minh", "3:30", "3:25", 2800),
    _destination("BKK", "Asia/Bangkok", "3:50", "3:40", 2800),
    _destination("CTS", "Asia/Tokyo", "3:45", "4:25"),
    _destination("SIN", "Asia/Singapore", "4:35", "4:45", 6000),
    _destination("KUL", "Asia/Kuala_Lumpur", "4:45", "4:50", 2800),
)
# In the order in which a growing fleet opens them.
LONG_HAUL = (
    (B787, _destination("LAX", "America/Los_Angeles", "11:45", "13:55", 6500)),
    (B787, _destination("JFK", "America/New_York", "14:50", "16:55", 8000)),
    (B777, _destination("SFO", "America/Los_Angeles", "11:10", "13:30", 7000)),
    (B777, _destination("AMS", "Europe/Amsterdam", "14:20", "12:55", 6000)),
    (B777, _destination("YVR", "America/Vancouver", "10:40", "12:50", 5500)),
    (B787, _destination("HNL", "Pacific/Honolulu", "9:05", "11:15", 7500)),
    (B777, _destination("ORD", "America/Chicago", "13:50", "15:55", 5500)),
    (B777, _destination("FRA", "Europe/Berlin", "13:55", "12:45")),
    (B777, _destination("SEA", "America/Los_Angeles", "10:50", "13:05", 6000)),
    (B777, _destination("YYZ", "America/Toronto", "14:10", "15:50", 5500)),
    (B777, _destination("CDG", "Europe/Paris", "14:40", "13:20", 6500)),
    (B777, _destination("AKL", "Pacific/Auckland", "10:50", "11:25")),
)
